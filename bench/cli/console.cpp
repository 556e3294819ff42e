#include "bench/cli/console.h"

#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "bench/report/escape.h"

namespace dvbench::cli {
namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void print_note(std::string_view text) {
  std::cerr << "note: " + report::terminal_text(text) + "\n";
}

void print_error(std::string_view text) {
  std::cerr << "dvbench: " + report::terminal_text(text) + "\n";
}

bool is_interactive(int descriptor) {
  return isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

bool takes_colour(int descriptor) {
  return is_interactive(descriptor) && environment("NO_COLOR").empty();
}

}  // namespace dvbench::cli
