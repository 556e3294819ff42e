#pragma once

// Users' text stays text in every output.

#include <string>
#include <string_view>
#include <vector>

namespace dvbench::output {

// With control characters, those that reorder text and bytes that are not UTF-8 written as escapes.
std::string terminal_text(std::string_view text);

// One CSV field (RFC 4180). Text that a spreadsheet would run as a formula gets a leading
// apostrophe; a plain negative number is left as it is.
std::string csv_field(std::string_view text);

// "dvbench" and its arguments, as a POSIX shell takes them.
std::string command_text(const std::vector<std::string>& arguments);

// Inside a cell of a Markdown table.
std::string markdown_text(std::string_view text);

}  // namespace dvbench::output
