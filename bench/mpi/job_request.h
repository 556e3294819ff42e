#pragma once

// A job request as bytes, so that only rank 0 reads the command line and the input.

#include <string>
#include <string_view>

#include "bench/study/context.h"

namespace dvbench::mpi {

std::string pack_request(const study::JobRequest& request);

struct ReceivedRequest {
  Scenario scenario;
  std::vector<Phase> failures;
  RunOptions options;
};

ReceivedRequest unpack_request(std::string_view bytes);

}  // namespace dvbench::mpi
