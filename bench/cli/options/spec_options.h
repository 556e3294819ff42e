#pragma once

#include <functional>

#include "bench/cli/options/options.h"
#include "bench/study/spec/options.h"

namespace dvbench::cli {

// Declares, as flags that fill in `spec`, those options of its kind that `wanted` picks.
void declare_spec(Options& options, study::Spec& spec,
                  const std::function<bool(const study::Option&)>& wanted = {});

// Only those that choose a network, and the limit on the memory that it may take.
void declare_network(Options& options, study::Spec& spec);

}  // namespace dvbench::cli
