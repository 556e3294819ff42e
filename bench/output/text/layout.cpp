#include "bench/output/text/layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/output/escape.h"

namespace dvbench::output {
namespace {

constexpr std::size_t kPageWidth = 80;

// fmt pads by display width, so it can be asked for one.
std::size_t display_width(const std::string& text) {
  const std::size_t ample = 2 * text.size() + 1;
  return ample - (fmt::format("{:<{}}", text, ample).size() - text.size());
}

}  // namespace

std::string TextLayout::bold(const std::string& text) const {
  return colour_ ? "\033[1m" + text + "\033[0m" : text;
}

void TextLayout::wrap(std::string_view text, std::size_t indent) {
  std::size_t column = indent;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(' ', start), text.size());
    const std::string word = terminal_text(text.substr(start, end - start));
    if (start > 0 && column + 1 + display_width(word) > kPageWidth) {
      out_ << '\n' << std::string(indent, ' ');
      column = indent;
    } else if (start > 0) {
      out_ << ' ';
      ++column;
    }
    out_ << word;
    column += display_width(word);
    start = end + 1;
  }
  out_ << '\n';
}

void TextLayout::field(std::string_view label, std::string_view text) {
  out_ << bold(fmt::format("{:<{}} ", terminal_text(label), label_width_ - 1));
  wrap(text, label_width_);
}

void TextLayout::heading(std::string_view text) {
  out_ << '\n' << bold(terminal_text(text)) << '\n';
}

void TextLayout::paragraph(std::string_view text, std::size_t indent) {
  out_ << std::string(indent, ' ');
  wrap(text, indent);
}

void TextLayout::table(const Rows& rows, std::size_t text_columns) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()), 1);
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], display_width(terminal_text(row[column])));
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = terminal_text(row[column]);
      line += column < text_columns ? fmt::format("  {:<{}}", cell, widths[column])
                                    : fmt::format("  {:>{}}", cell, widths[column]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out_ << line << '\n';
  }
}

}  // namespace dvbench::output
