#include "bench/output/escape.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "generators/formats/text/encoding.h"

namespace dvbench::output {
namespace {

bool is_control(char32_t code) {
  const bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || reorders;
}

bool is_formula(std::string_view text) {
  const std::size_t start = text.find_first_not_of(' ');
  if (start == std::string_view::npos) return false;
  if (text.size() > 1 && text[0] == '-' &&
      text.find_first_not_of("0123456789", 1) == std::string_view::npos) {
    return false;
  }
  return std::string_view("=+-@\t\r\n").find(text[start]) != std::string_view::npos;
}

std::string enclosed(std::string_view text, char quote, std::string_view escaped_quote) {
  std::string quoted(1, quote);
  for (const char& letter : text) {
    quoted += letter == quote ? escaped_quote : std::string_view(&letter, 1);
  }
  return quoted + quote;
}

std::string shell_word(std::string_view text) {
  const bool plain = std::all_of(text.begin(), text.end(), [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("-_./:,=+@%").find(static_cast<char>(letter)) != std::string_view::npos;
  });
  return plain && !text.empty() ? std::string(text) : enclosed(text, '\'', "'\\''");
}

}  // namespace

std::string terminal_text(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view start = text;
    const std::optional<char32_t> code = formats::take_utf8(text);
    if (!code) text.remove_prefix(1);
    if (code && !is_control(*code)) {
      shown.append(start.data(), text.data());
    } else if (code >= 0x80U) {
      shown += fmt::format("\\u{:04x}", static_cast<unsigned>(*code));
    } else {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(start.front()));
    }
  }
  return shown;
}

std::string csv_field(std::string_view text) {
  if (is_formula(text)) return enclosed("'" + std::string(text), '"', "\"\"");
  // Semicolons and tabs separate fields in some spreadsheets.
  const bool plain = text.find_first_of(",;\"\t\r\n") == std::string_view::npos &&
                     !text.starts_with(' ') && !text.ends_with(' ');
  return plain ? std::string(text) : enclosed(text, '"', "\"\"");
}

std::string command_text(const std::vector<std::string>& arguments) {
  std::string text = "dvbench";
  for (const std::string& argument : arguments) text += " " + shell_word(argument);
  return text;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : terminal_text(text)) {
    if (std::string_view("\\`*_[]<>|&~$!").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace dvbench::output
