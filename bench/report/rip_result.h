#pragma once

#include <optional>

#include "engine/rip/options.h"
#include "engine/rip/results.h"
#include "engine/route_check.h"

namespace dvbench::report {

struct RipRuns {
  rip::Options options;
  rip::Result result;
  std::optional<Verification> verification;
};

}  // namespace dvbench::report
