#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace dvbench {

// Bad input or usage. The message names the cause and the way out, and is fit to show as it is.
// It names an option as the library does, in guillemets: ‹max_memory›, or ‹model=rip› with a value.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Work was abandoned because Control::stop was set.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

// How a front end writes an option. `value` is empty where the message gives none.
using OptionSpelling = std::function<std::string(std::string_view name, std::string_view value)>;

// A message or note with each option in a front end's spelling. Text in double quotes is the
// user's, and is left as it is.
std::string spell_options(std::string_view message, const OptionSpelling& spelling);

// The spelling of a command line: ‹input_format=edges› is `--input-format edges`.
std::string as_flag(std::string_view name, std::string_view value);

}  // namespace dvbench
