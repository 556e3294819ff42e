#include "bench/output/route_json.h"

#include <array>
#include <utility>

namespace dvbench::output {
namespace {

Json walk_json(const study::Walk& walk, const RouterNames& names) {
  constexpr std::array kEnds{"delivered", "no-route",    "loop",
                             "link-down", "source-down", "destination-down"};
  return {{"outcome", kEnds.at(static_cast<std::size_t>(walk.end))},
          {"cost", walk.end == study::Walk::End::kDelivered ? Json(walk.cost) : Json()},
          {"routers", names_json(walk.routers, names)}};
}

Json router_table_json(const study::RouterTable& table, const RouterNames& names) {
  Json routes = Json::array();
  for (const auto& [destination, route] : table.entries) {
    Json& entry = routes.emplace_back(Json{{"destination", names.name(destination)}});
    if (names.has_labels()) entry["label"] = names.label(destination);
    add_route(entry, route, names);
  }
  return {{"router", names.name(table.router)},
          {"policy", name_of(table.policy)},
          {"up", table.up},
          {"routes", std::move(routes)}};
}

}  // namespace

void add_route(Json& json, Route route, const RouterNames& names) {
  const bool reachable = route.next_hop != kNoRouter;
  json["cost"] = reachable ? Json(route.cost) : Json();
  json["next_hop"] = reachable ? Json(names.name(route.next_hop)) : Json();
}

Json names_json(const std::vector<RouterId>& routers, const RouterNames& names) {
  Json json = Json::array();
  for (const RouterId router : routers) json.push_back(names.name(router));
  return json;
}

void add_route_views(Json& json, const study::RouteViews& views, const RouterNames& names) {
  for (const study::RouterTable& table : views.tables) {
    json["router_tables"].push_back(router_table_json(table, names));
  }
  for (const study::PathView& path : views.paths) {
    json["paths"].push_back({{"from", names.name(path.back.destination)},
                             {"to", names.name(path.there.destination)},
                             {"policy", name_of(path.policy)},
                             {"phase", path.phase},
                             {"there", walk_json(path.there, names)},
                             {"back", walk_json(path.back, names)}});
  }
}

}  // namespace dvbench::output
