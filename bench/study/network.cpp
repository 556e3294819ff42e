#include "bench/study/network.h"

#include <fmt/core.h>

#include <utility>

#include "bench/study/spec/options.h"
#include "bench/study/system/checksum.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

void refuse_any_of(const Spec& spec, std::initializer_list<const char*> names,
                   std::string_view reason) {
  for (const char* const name : names) {
    if (find_option(Kind::kRun, name)->get(spec).is_null()) continue;
    throw Error(fmt::format("‹{}› {}", name, reason));
  }
}

bool has_equal_costs(const Network& network) {
  for (ArcId arc = 1; arc < network.arc_count(); ++arc) {
    if (network.cost(arc) != network.cost(0)) return false;
  }
  return true;
}

LoadedNetwork read_network(const Spec& spec, const Context& context) {
  refuse_any_of(spec, {"nodes", "topo", "degree"},
                "is for a generated network, and ‹input› reads one; leave one of them out");
  if (context.loaded_input != nullptr) return *context.loaded_input;
  const NetworkSource& source = spec.network;
  const std::string path = context.input_path.value_or(*source.input);
  const ReadOptions reading{source.input_format.value_or(""),
                            source.cost_attr.value_or(""),
                            source.costs.has_value(),
                            {.memory = memory_limit(spec, context)},
                            source.no_link.value_or("")};
  std::string bytes = read_bytes(path, reading.limits);
  InputFile file{*source.input, sha256_of(bytes)};
  return {read_topology(std::move(bytes), source_name(path), reading), {.file = std::move(file)}};
}

LoadedNetwork generate_network(const Spec& spec, std::uint64_t memory) {
  refuse_any_of(spec, {"input_format", "cost_attr", "no_link"},
                "needs a file; give one with ‹input›");
  if (!spec.network.nodes) throw Error("no network was given; use ‹nodes=N› or ‹input=FILE›");
  const Recipe recipe = recipe_of(spec);
  LoadedNetwork loaded{generate(recipe, memory), {.recipe = recipe}};
  if (spec.network.degree && !takes_degree(recipe.family)) {
    loaded.topology.notes.push_back(fmt::format("‹degree› has no effect on a {}", recipe.family));
  }
  return loaded;
}

LoadedNetwork network_from_source(const Spec& spec, const Context& context) {
  if (spec.network.in_memory) {
    refuse_any_of(spec,
                  {"nodes", "topo", "degree", "input", "input_format", "cost_attr", "no_link"},
                  "is for making or reading a network, and one was given; leave it out");
    return {*spec.network.in_memory};
  }
  return spec.network.input ? read_network(spec, context)
                            : generate_network(spec, memory_limit(spec, context));
}

}  // namespace

Recipe recipe_of(const Spec& spec) {
  const Recipe usual;
  return {spec.network.topo.value_or(usual.family), spec.network.nodes.value_or(0),
          spec.network.degree.value_or(usual.degree), seed_of(spec)};
}

std::uint64_t memory_limit(const Spec& spec, const Context& context) {
  return spec.resources.max_memory ? *spec.resources.max_memory : executor_of(context).memory();
}

LoadedNetwork load_network(const Spec& spec, const Context& context) {
  LoadedNetwork loaded = network_from_source(spec, context);
  auto& [topology, summary] = loaded;
  if (const std::optional<CostRange> costs = spec.network.costs) {
    topology.network = with_costs(topology.network, *costs, seed_of(spec));
    topology.cost_scale = 1;
  }
  summary.routers = topology.network.routers();
  summary.links = topology.network.link_count();
  summary.cost_scale = topology.cost_scale;
  summary.equal_costs = has_equal_costs(topology.network);
  summary.notes = topology.notes;
  if (!summary.notes.empty()) context.note(joined(summary.notes, "; "));
  return loaded;
}

RouterId named_router(const RouterNames& names, const std::string& name, std::string_view option) {
  try {
    return names.find(name);
  } catch (const Error& error) {
    throw Error(fmt::format("‹{}›: {}", option, error.what()));
  }
}

}  // namespace dvbench::study
