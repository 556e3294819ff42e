#pragma once

// An assignment as bytes, so that only rank 0 reads the command line and the input.

#include <string>
#include <string_view>

#include "bench/cli/crew.h"

namespace dvbench::mpi {

std::string pack_assignment(const cli::Assignment& assignment);

struct ReceivedAssignment {
  Scenario scenario;
  std::optional<std::vector<Event>> failures;
  RunOptions options;
};

ReceivedAssignment unpack_assignment(std::string_view bytes);

}  // namespace dvbench::mpi
