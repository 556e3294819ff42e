#pragma once

#include <string>
#include <vector>

#include "bench/study/context.h"

namespace dvbench::cli {

// Runs the command that the arguments name, prints any error once, and returns the exit status.
int run_program(std::vector<std::string> arguments, study::Executor* executor = nullptr);

}  // namespace dvbench::cli
