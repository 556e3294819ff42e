#include "generators/formats/dot_lexer.h"

#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

using DotKind = DotToken::Kind;

void skip_dot_comments(std::string_view& rest) {
  while (true) {
    rest = trim(rest);
    const bool block = rest.starts_with("/*");
    if (!block && !rest.starts_with("//") && !rest.starts_with('#')) return;
    const std::size_t end = block ? rest.find("*/", 2) : rest.find('\n');
    rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + (block ? 2 : 1));
  }
}

// Unlike Graphviz, which would make two nodes of each, this keeps 10.0.0.1 and 2a whole.
bool is_dot_letter(char letter) {
  const char lower = static_cast<char>(letter | 0x20);
  return is_digit(letter) || (lower >= 'a' && lower <= 'z') || letter == '_' || letter == '.' ||
         static_cast<unsigned char>(letter) >= 0x80;
}

DotKind take_dot_string(std::string_view& rest, std::string& text) {
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"') {
      rest.remove_prefix(at + 1);
      return DotKind::kString;
    }
    // Only a quote and a line end are escaped. Two backslashes stay two, and escape nothing.
    const std::string_view pair = rest.substr(at, 2);
    if (pair == "\\\"") text += '"';
    if (pair == "\\\\") text += pair;
    if (pair == "\\\"" || pair == "\\\\" || pair == "\\\n") {
      ++at;
    } else {
      text += rest[at];
    }
  }
  return DotKind::kUnclosed;
}

// "a" + "b" is one string.
DotKind take_dot_strings(std::string_view& rest, std::string& text) {
  while (take_dot_string(rest, text) == DotKind::kString) {
    skip_dot_comments(rest);
    if (!rest.starts_with('+')) return DotKind::kString;
    rest.remove_prefix(1);
    skip_dot_comments(rest);
    if (!rest.starts_with('"')) break;
  }
  return DotKind::kUnclosed;
}

DotKind take_dot_html(std::string_view& rest, std::string& text) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] == '<') ++depth;
    if (rest[at] != '>' || --depth > 0) continue;
    text = rest.substr(1, at - 1);
    rest.remove_prefix(at + 1);
    return DotKind::kHtml;
  }
  return DotKind::kUnclosed;
}

// A hyphen inside a word is kept too, for the sake of leaf-1 and 1e-3.
std::size_t dot_word_length(std::string_view rest) {
  std::size_t length = 0;
  while (length < rest.size()) {
    const bool hyphen = rest[length] == '-' && length + 1 < rest.size();
    if (!is_dot_letter(rest[hyphen ? length + 1 : length])) break;
    ++length;
  }
  return length;
}

}  // namespace

bool DotToken::is_keyword(std::string_view keyword) const {
  return kind == Kind::kWord && same_word(text, keyword);
}

DotToken take_dot_token(std::string_view& rest) {
  skip_dot_comments(rest);
  DotToken token{.location = rest.data()};
  if (rest.empty()) return token;
  if (rest.front() == '"') {
    token.kind = take_dot_strings(rest, token.text);
  } else if (rest.front() == '<') {
    token.kind = take_dot_html(rest, token.text);
  } else {
    const std::size_t word = dot_word_length(rest);
    const std::size_t symbol = rest.starts_with("--") || rest.starts_with("->") ? 2 : 1;
    token.kind = word > 0 ? DotKind::kWord : DotKind::kSymbol;
    token.text = rest.substr(0, word > 0 ? word : symbol);
    rest.remove_prefix(token.text.size());
  }
  return token;
}

}  // namespace dvbench::formats
