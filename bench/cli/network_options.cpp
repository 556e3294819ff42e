#include "bench/cli/network_options.h"

#include <fmt/core.h>

#include <utility>

#include "bench/cli/checksum.h"
#include "bench/cli/console.h"
#include "bench/cli/values.h"
#include "engine/error.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

CostRange parse_costs(const std::string& text) {
  const std::vector<std::string> ends = split(text, ':');
  if (ends.size() > 2 || text.find_first_not_of("0123456789: ") != std::string::npos) {
    throw Error(
        fmt::format("expected a whole number, or a range such as 1:10, not {}", cite(text)));
  }
  const CostRange range{parse_as<Cost>(ends.front(), 1, kMaxCost),
                        parse_as<Cost>(ends.back(), 1, kMaxCost)};
  if (range.lowest > range.highest) throw Error("the lower cost goes first, as in 1:10");
  return range;
}

void refuse_any_of(const Options& options, std::initializer_list<const char*> names,
                   std::string_view reason) {
  for (const char* const name : names) {
    if (options.given(name)) throw Error(fmt::format("{} {}", name, reason));
  }
}

}  // namespace

void NetworkOptions::declare(Options& options) {
  options.group("Network");
  options.add("--nodes", "N", "Generate a network of N routers", [this](const std::string& text) {
    recipe_.routers = parse_as<RouterId>(text, 1, kMaxRouters);
  });
  options.choice("--topo", "FAMILY", "Its family, by default a grid", family_names(),
                 [this](std::size_t index) { recipe_.family = family_names()[index]; });
  declare_details(options);
  options.add("--input", "FILE", "Read the network from a file, or from standard input with -",
              [this](const std::string& path) { input_ = path; });
  options.choice("--input-format", "F", "By default recognised from the content", input_formats(),
                 [this](std::size_t index) { reading_.format = input_formats()[index]; });
  options.add("--cost-attr", "NAME", "The column or attribute that holds the costs",
              [this](const std::string& name) { reading_.cost_attr = name; });
}

void NetworkOptions::declare_details(Options& options) {
  options.add(
      "--degree", "D", "The mean degree of random, scale-free and waxman (default 8)",
      [this](const std::string& text) { recipe_.degree = parse_real(text, 0, kMaxRouters); });
  options.add("--seed", "S", "Decides every random choice (default 1)",
              [this](const std::string& text) { recipe_.seed = parse_as<std::uint64_t>(text, 0); });
  options.add("--costs", "C|MIN:MAX", "Give every link this cost, or one drawn from this range",
              [this](const std::string& text) { costs_ = parse_costs(text); });
}

LoadedNetwork NetworkOptions::read(const Options& options) const {
  refuse_any_of(options, {"--nodes", "--topo", "--degree"},
                "is for a generated network, and --input reads one; leave one of them out");
  std::string bytes = read_bytes(input_);
  report::InputFile file{input_, sha256_of(bytes)};
  ReadOptions reading = reading_;
  reading.ignore_costs = costs_.has_value();
  return {read_topology(std::move(bytes), source_name(input_), reading),
          {.source = std::move(file)}};
}

LoadedNetwork NetworkOptions::make(const Options& options, std::uint64_t memory) const {
  refuse_any_of(options, {"--input-format", "--cost-attr"}, "needs a file; give one with --input");
  if (recipe_.routers == 0) {
    throw Error("no network was given; use --nodes N or --input FILE, or see dvbench --help");
  }
  // The list of links, and the network while it is sorted out of that.
  const std::uint64_t links = expected_links(recipe_);
  const std::uint64_t need = 64 * links + 32 * std::uint64_t{recipe_.routers};
  if (need > memory) {
    throw Error(
        fmt::format("{} and about {} need at least {} of memory, and {} is allowed; use fewer "
                    "--nodes, or raise --max-memory",
                    counted(recipe_.routers, "router"), counted(links, "link"), bytes_text(need),
                    bytes_text(memory)));
  }
  LoadedNetwork loaded{generate(recipe_), {.source = recipe_}};
  if (options.given("--degree") && !takes_degree(recipe_.family)) {
    loaded.topology.notes.push_back(fmt::format("--degree has no effect on a {}", recipe_.family));
  }
  return loaded;
}

LoadedNetwork NetworkOptions::load(const Options& options, std::uint64_t memory) const {
  LoadedNetwork loaded = options.given("--input") ? read(options) : make(options, memory);
  auto& [topology, summary] = loaded;
  if (costs_) topology.network = with_costs(topology.network, *costs_, seed());
  summary.routers = topology.network.routers();
  summary.links = topology.network.link_count();
  summary.cost_scale = topology.cost_scale;
  summary.costs = costs_;
  summary.notes = topology.notes;
  if (!summary.notes.empty()) print_note(joined(summary.notes, "; "));
  return loaded;
}

RouterId named_router(const RouterNames& names, const std::string& name, std::string_view option) {
  try {
    return names.find(name);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", option, error.what()));
  }
}

}  // namespace dvbench::cli
