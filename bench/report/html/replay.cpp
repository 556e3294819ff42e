#include "bench/report/html/replay.h"

#include <fmt/core.h>

#include <utility>

#include "bench/report/html/repetition.h"
#include "bench/report/html/tracks.h"
#include "bench/report/phrases.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

constexpr std::uint64_t kMostDrawnRouters = 500;
constexpr std::uint64_t kMostDrawnLinks = 5'000;

Json drawn_routers_json(const ReplaySubject& subject) {
  Json routers = Json::array();
  for (RouterId router = 0; router < subject.scenario.network().routers(); ++router) {
    Json& json = routers.emplace_back(Json{{"name", subject.names.name(router)}});
    if (!subject.names.label(router).empty()) json["label"] = subject.names.label(router);
    if (subject.positions.empty()) continue;
    if (const std::optional<Position>& position = subject.positions[router]) {
      json["x"] = position->x;
      json["y"] = position->y;
    }
  }
  return routers;
}

// The arcs from the lower-numbered end.
std::vector<ArcId> arc_of_each_link(const Network& network) {
  std::vector<ArcId> arcs;
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    if (network.owner(arc) < network.neighbour(arc)) arcs.push_back(arc);
  }
  return arcs;
}

Json drawn_phases_json(const ReplaySubject& subject, const std::vector<ArcId>& arcs) {
  const Network& network = subject.scenario.network();
  LiveNetwork live(subject.scenario);
  std::vector<Json> links(arcs.size());
  Json phases = Json::array();
  for (const Phase& phase : subject.scenario.phases()) {
    live.apply(phase);
    Json down = Json::array();
    for (RouterId router = 0; router < network.routers(); ++router) {
      if (!live.router_up(router)) down.push_back(router);
    }
    Json changed = Json::array();
    for (std::size_t link = 0; link < arcs.size(); ++link) {
      const ArcId arc = arcs[link];
      const char* const unless_live = live.exists(arc) ? "failed" : "absent";
      const Json now{link, live.live(arc) ? "live" : unless_live, live.cost(arc),
                     live.cost(network.reverse(arc))};
      if (std::exchange(links[link], now) != now) changed.push_back(now);
    }
    phases.push_back({{"title", labelled_phase(phase, subject.names)},
                      {"down", std::move(down)},
                      {"links", std::move(changed)}});
  }
  return phases;
}

}  // namespace

Json omitted_replay(const std::string& why) { return {{"omitted", why}}; }

void check_drawable(const Json& result) {
  const Json& topology = result["topology"];
  if (topology["routers"] > kMostDrawnRouters || topology["links"] > kMostDrawnLinks) {
    throw Error(fmt::format("only networks of up to {} and {} are drawn",
                            counted(kMostDrawnRouters, "router"),
                            counted(kMostDrawnLinks, "link")));
  }
}

Json make_replay(const Json& result, const ReplaySubject& subject, Control* control) {
  const Network& network = subject.scenario.network();
  try {
    check_drawable(result);
    if (result["topology"]["routers"] != network.routers()) {
      throw Error("the result's command gives another network than the result describes");
    }
    Json destinations = destinations_json(record_policies(result, subject.scenario, control));
    if (destinations.empty()) throw Error("no route ever changed");
    const std::vector<ArcId> arcs = arc_of_each_link(network);
    Json links = Json::array();
    for (const ArcId arc : arcs) links.push_back({network.owner(arc), network.neighbour(arc)});
    return {{"routers", drawn_routers_json(subject)},
            {"links", std::move(links)},
            {"phases", drawn_phases_json(subject, arcs)},
            {"destinations", std::move(destinations)}};
  } catch (const Error& error) {
    return omitted_replay(error.what());
  }
}

}  // namespace dvbench::report
