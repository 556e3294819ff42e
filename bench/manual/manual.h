#pragma once

#include <list>
#include <ostream>
#include <vector>

#include "bench/cli/commands/command.h"

namespace dvbench::manual {

// A command and its options, to be read and not applied.
struct DeclaredCommand {
  const cli::CommandInfo& info;
  std::list<cli::Option> options;
};

// The first command is the default.
void write_man_page(std::ostream& out, const std::vector<DeclaredCommand>& commands);
void write_bash_completion(std::ostream& out, const std::vector<DeclaredCommand>& commands);

}  // namespace dvbench::manual
