#pragma once

#include <string>
#include <string_view>

#include "bench/study/context.h"
#include "bench/study/result.h"
#include "bench/study/spec.h"

namespace dvbench::study {

struct LoadedNetwork {
  Topology topology;
  NetworkSummary summary;
};

Recipe recipe_of(const Spec& spec);

// The bytes that a study may take.
std::uint64_t memory_limit(const Spec& spec, const Context& context);

// Generates, reads or copies the spec's network, and gives its note. Throws Error, also if it is
// plain that the network cannot fit the memory.
LoadedNetwork load_network(const Spec& spec, const Context& context = {});

// The router that an option names. Throws Error with the option.
RouterId named_router(const RouterNames& names, const std::string& name, std::string_view option);

}  // namespace dvbench::study
