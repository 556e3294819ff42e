#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/study/context.h"

namespace dvbench::study {

// One family at one size, or the one network that was given.
struct NetworkShape {
  Spec spec;  // of one of its runs, but for the seed; it names no file
  std::string family;
  RouterId routers = 0;
};

struct EnsemblePlan {
  std::vector<NetworkShape> shapes;
  Result result;                // with an ensemble that has no runs yet
  std::uint64_t row_bytes = 0;  // about what all the runs' digests will take
};

// A run for each family and size of a scale. Throws Error if one of the networks cannot be made.
std::vector<Spec> specs_of_sizes(const Spec& scale);

// Reads each file once, and throws Error for whatever would refuse a later run.
EnsemblePlan plan_ensemble(const Spec& spec, const Context& context);

}  // namespace dvbench::study
