#pragma once

#include <string_view>

#include "bench/study/system/output_file.h"

namespace dvbench::cli {

// Both go to standard error, escaped, and with options spelt as flags.
void print_note(std::string_view text);
void print_error(std::string_view text);

// Whether a file descriptor is a terminal that can redraw a line.
bool is_interactive(int descriptor);
// The same, and NO_COLOR is not set.
bool takes_colour(int descriptor);

// As OutputFile::replace, but a terminal is shown control characters as escapes.
void write_guarding_terminal(const study::OutputFile& file,
                             const std::function<void(std::ostream&)>& write);

}  // namespace dvbench::cli
