#include "bench/cli/system/console.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <utility>

#include "bench/output/escape.h"
#include "engine/error.h"

namespace dvbench::cli {
namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(const std::string& path) {
  if (path == "-") return isatty(STDOUT_FILENO) != 0;
  std::error_code ignored;
  if (!std::filesystem::is_character_file(path, ignored)) return false;
  const int descriptor = open(path.c_str(), O_WRONLY | O_NOCTTY);
  const bool terminal = isatty(descriptor) != 0;
  close(descriptor);
  return terminal;
}

// Escapes every control character but the tab and the line end.
class TerminalFilter final : public std::streambuf {
 public:
  explicit TerminalFilter(std::ostream& terminal) : terminal_(terminal) {}

  void pass_on() { terminal_ << output::terminal_text(std::exchange(pending_, {})); }

 private:
  int overflow(int letter) override {
    if (letter == '\n' || letter == '\t') {
      pass_on();
      terminal_ << static_cast<char>(letter);
    } else if (letter != traits_type::eof()) {
      pending_ += static_cast<char>(letter);
    }
    return 0;
  }

  std::ostream& terminal_;
  std::string pending_;
};

}  // namespace

void print_note(std::string_view text) {
  std::cerr << "note: " + output::terminal_text(spell_options(text, as_flag)) + "\n";
}

void print_error(std::string_view text) {
  std::cerr << "dvbench: " + output::terminal_text(spell_options(text, as_flag)) + "\n";
}

bool is_interactive(int descriptor) {
  return isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

bool takes_colour(int descriptor) {
  return is_interactive(descriptor) && environment("NO_COLOR").empty();
}

void write_guarding_terminal(const study::OutputFile& file,
                             const std::function<void(std::ostream&)>& write) {
  file.replace([&](std::ostream& out) {
    if (!is_terminal(file.path())) return write(out);
    TerminalFilter filter(out);
    std::ostream filtered(&filter);
    write(filtered);
    filter.pass_on();
  });
}

}  // namespace dvbench::cli
