#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/cli/commands/command.h"

namespace dvbench::cli {

// Applies the arguments that follow a command's name. If they ask for help, it returns the list of
// options instead. Throws Error on bad usage.
std::optional<std::string> parse_arguments(const CommandInfo& info, Options& options,
                                           std::vector<std::string> arguments);

}  // namespace dvbench::cli
