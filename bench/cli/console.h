#pragma once

#include <string_view>

namespace dvbench::cli {

// Both go to standard error, escaped.
void print_note(std::string_view text);
void print_error(std::string_view text);

// Whether a file descriptor is a terminal that can redraw a line.
bool is_interactive(int descriptor);
// The same, and NO_COLOR is not set.
bool takes_colour(int descriptor);

}  // namespace dvbench::cli
