#include "generators/families.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/error.h"
#include "engine/random.h"
#include "engine/units.h"
#include "generators/families/random.h"
#include "generators/families/regular.h"
#include "generators/wording.h"

namespace dvbench {
namespace {

struct Family {
  std::string_view name;
  Topology (*make)(const Recipe&);
  RouterId fewest_routers;
  unsigned links_per_router;  // 0 where the degree decides
};

constexpr std::array<Family, 9> kFamilies{{
    {"grid", families::grid, 1, 2},
    {"ring", families::ring, 3, 1},
    {"line", families::line, 1, 1},
    {"random", families::random, 1, 0},
    {"torus", families::torus, 9, 2},
    {"tree", families::tree, 1, 1},
    {"scale-free", families::scale_free, 1, 0},
    {"waxman", families::waxman, 1, 0},
    {"fat-tree", families::fat_tree, 1, 3},
}};

const Family& family_named(std::string_view name) {
  for (const Family& family : kFamilies) {
    if (family.name == name) return family;
  }
  throw Error(fmt::format("there is no topology {}; use one of {}", cite(name),
                          joined(family_names(), ", ")));
}

}  // namespace

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  names.reserve(kFamilies.size());
  for (const Family& family : kFamilies) names.emplace_back(family.name);
  return names;
}

bool takes_degree(std::string_view family) { return family_named(family).links_per_router == 0; }

std::uint64_t expected_links(const Recipe& recipe) {
  const Family& family = family_named(recipe.family);
  if (recipe.routers < family.fewest_routers || recipe.routers > kMaxRouters) {
    throw Error(fmt::format("a {} needs at least {} and at most {}; change ‹nodes={}›", family.name,
                            counted(family.fewest_routers, "router"), kMaxRouters, recipe.routers));
  }
  if (family.links_per_router == 0) return families::links_for_degree(recipe);
  return std::uint64_t{recipe.routers} * family.links_per_router;
}

Topology generate(const Recipe& recipe) { return generate(recipe, UINT64_MAX); }

Topology generate(const Recipe& recipe, std::uint64_t max_memory) {
  const std::uint64_t links = expected_links(recipe);
  if (links > kMaxLinks) {
    throw Error(fmt::format("that makes {} links, and the limit is {}; lower ‹nodes› or ‹degree›",
                            links, kMaxLinks));
  }
  // The list of links, and the network while it is sorted out of that.
  if (const std::uint64_t need = 64 * links + 32 * std::uint64_t{recipe.routers};
      need > max_memory) {
    throw Error(
        fmt::format("{} and about {} need at least {} of memory, and {} is allowed; use fewer "
                    "‹nodes›, or raise ‹max_memory›",
                    counted(recipe.routers, "router"), counted(links, "link"), bytes_text(need),
                    bytes_text(max_memory)));
  }
  Topology topology = family_named(recipe.family).make(recipe);
  topology.names = RouterNames(topology.network.routers());
  return topology;
}

Network with_costs(const Network& network, CostRange costs, std::uint64_t seed) {
  if (costs.lowest > costs.highest) throw Error("the lowest cost is above the highest");
  Random random(seed, Stream::kCosts);
  std::vector<Link> links = network.links();
  for (Link& link : links) {
    const std::uint64_t above = random.below(std::uint64_t{costs.highest} - costs.lowest + 1);
    link.cost_ab = link.cost_ba = costs.lowest + static_cast<Cost>(above);
  }
  return {network.routers(), links};
}

}  // namespace dvbench
