#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace dvbench::output {

// Cells by row; the first row holds the titles.
using Rows = std::vector<std::vector<std::string>>;

// Lays out text for a terminal. All that it is given is escaped, so names can be passed as they
// are.
class TextLayout {
 public:
  TextLayout(std::ostream& out, bool colour, std::size_t label_width = 11)
      : out_(out), colour_(colour), label_width_(label_width) {}

  // A label and its text, which wraps beside it.
  void field(std::string_view label, std::string_view text);
  // After an empty line.
  void heading(std::string_view text);
  void paragraph(std::string_view text, std::size_t indent = 0);
  // The first `text_columns` are aligned left, and the others right.
  void table(const Rows& rows, std::size_t text_columns = 1);
  void gap() { out_ << '\n'; }

 private:
  std::string bold(const std::string& text) const;
  void wrap(std::string_view text, std::size_t indent);

  std::ostream& out_;
  bool colour_;
  std::size_t label_width_;
};

}  // namespace dvbench::output
