#include "generators/families/regular.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>

namespace dvbench::families {
namespace {

RouterId ceil_sqrt(RouterId number) { return static_cast<RouterId>(std::ceil(std::sqrt(number))); }

// Numbered row by row; the last row may be short.
std::vector<Link> lattice_links(RouterId routers, RouterId columns) {
  std::vector<Link> links;
  for (RouterId router = 0; router < routers; ++router) {
    if ((router + 1) % columns != 0 && router + 1 < routers) links.push_back({router, router + 1});
    if (router + columns < routers) links.push_back({router, router + columns});
  }
  return links;
}

Topology in_rows(RouterId routers, RouterId columns, const std::vector<Link>& links) {
  Topology topology{Network(routers, links)};
  topology.positions.reserve(routers);
  for (RouterId router = 0; router < routers; ++router) {
    const RouterId row = router / columns;
    topology.positions.emplace_back(Position{1.0 * (router % columns), 0.0 - row});
  }
  return topology;
}

// Rows that divide the routers evenly, if any leave the torus at most twice as wide as high.
RouterId torus_rows(RouterId routers) {
  const auto square = static_cast<RouterId>(std::sqrt(routers));
  for (RouterId rows = square; rows >= 3 && routers / rows <= 2 * rows; --rows) {
    if (routers % rows == 0) return rows;
  }
  return square;
}

RouterId fat_tree_size(RouterId ports) { return ports * ports * (ports + 5) / 4; }

}  // namespace

Topology line(const Recipe& recipe) {
  return in_rows(recipe.routers, recipe.routers, lattice_links(recipe.routers, recipe.routers));
}

Topology ring(const Recipe& recipe) {
  std::vector<Link> links = lattice_links(recipe.routers, recipe.routers);
  links.push_back({recipe.routers - 1, 0});
  Topology topology{Network(recipe.routers, links)};
  for (RouterId router = 0; router < recipe.routers; ++router) {
    const double angle = 2 * std::numbers::pi * router / recipe.routers;
    topology.positions.emplace_back(Position{std::sin(angle), std::cos(angle)});
  }
  return topology;
}

Topology grid(const Recipe& recipe) {
  const RouterId columns = ceil_sqrt(recipe.routers);
  return in_rows(recipe.routers, columns, lattice_links(recipe.routers, columns));
}

Topology torus(const Recipe& recipe) {
  const RouterId rows = torus_rows(recipe.routers);
  const RouterId columns = (recipe.routers + rows / 2) / rows;
  const RouterId routers = rows * columns;
  std::vector<Link> links = lattice_links(routers, columns);
  for (RouterId first = 0; first < routers; first += columns) {
    links.push_back({first, first + columns - 1});
  }
  for (RouterId top = 0; top < columns; ++top) links.push_back({top, routers - columns + top});
  Topology topology = in_rows(routers, columns, links);
  if (routers != recipe.routers) {
    topology.notes.push_back(
        fmt::format("took a torus of {} by {}, which has {} routers and not {}", rows, columns,
                    routers, recipe.routers));
  }
  return topology;
}

Topology fat_tree(const Recipe& recipe) {
  RouterId ports = 2;
  while (fat_tree_size(ports) + fat_tree_size(ports + 2) < 2 * recipe.routers) ports += 2;
  const RouterId half = ports / 2;
  // Core switches come first, then aggregation switches, edge switches and hosts.
  const RouterId per_layer = ports * half;
  const std::array<RouterId, 5> first{0, half * half, half * half + per_layer,
                                      half * half + 2 * per_layer, fat_tree_size(ports)};
  std::vector<Link> links;
  for (RouterId index = 0; index < per_layer; ++index) {
    for (RouterId port = 0; port < half; ++port) {
      links.push_back({first[1] + index, index % half * half + port});
      links.push_back({first[1] + index, first[2] + index / half * half + port});
      links.push_back({first[2] + index, first[3] + index * half + port});
    }
  }
  Topology topology{Network(first[4], links)};
  for (std::size_t layer = 0; layer < 4; ++layer) {
    const RouterId size = first.at(layer + 1) - first.at(layer);
    for (RouterId index = 0; index < size; ++index) {
      topology.positions.emplace_back(
          Position{(index + 0.5) / size, 0.2 * static_cast<double>(3 - layer)});
    }
  }
  if (first[4] != recipe.routers) {
    topology.notes.push_back(
        fmt::format("took a fat tree of {}-port switches, which has {} routers and not {}", ports,
                    first[4], recipe.routers));
  }
  return topology;
}

}  // namespace dvbench::families
