#pragma once

#include <stdexcept>

namespace dvbench {

// Bad input or usage. The message names the cause and the way out, and is fit to show as it is.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Work was abandoned because Control::stop was set.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

}  // namespace dvbench
