#pragma once

#include <string>
#include <vector>

namespace dvbench::cli {

// Another dvbench, in a process of its own, so that its time and memory are its own.
struct Child {
  std::string program;
  std::vector<std::string> arguments;
  std::string folder;  // where it runs; empty for here

  struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;
    double seconds = 0;
  };

  // Throws Error if it cannot start or is killed. A signal ends it too, and throws Interrupted.
  Outcome run() const;
};

// The path of the program that is running.
std::string own_program();

}  // namespace dvbench::cli
