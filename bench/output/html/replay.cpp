#include "bench/output/html/replay.h"

#include <utility>

#include "bench/output/html/tracks.h"
#include "bench/output/text/phrases.h"
#include "engine/error.h"
#include "engine/live_network.h"

namespace dvbench::output {
namespace {

Json drawn_routers_json(const study::Replay& replay) {
  Json routers = Json::array();
  for (RouterId router = 0; router < replay.scenario->network().routers(); ++router) {
    Json& json = routers.emplace_back(Json{{"name", replay.names.name(router)}});
    if (!replay.names.label(router).empty()) json["label"] = replay.names.label(router);
    if (replay.positions.empty()) continue;
    if (const std::optional<Position>& position = replay.positions[router]) {
      json["x"] = position->x;
      json["y"] = position->y;
    }
  }
  return routers;
}

Json drawn_policies_json(const study::Replay& replay) {
  Json policies = Json::array();
  for (const Policy policy : replay.policies) {
    const PolicyTraits& traits = traits_of(policy);
    policies.push_back({{"withholds", traits.mask == Mask::kSilence},
                        {"poisons", traits.mask == Mask::kPoison},
                        {"loop_free", traits.loop_free}});
  }
  return policies;
}

// The arcs from the lower-numbered end.
std::vector<ArcId> arc_of_each_link(const Network& network) {
  std::vector<ArcId> arcs;
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    if (network.owner(arc) < network.neighbour(arc)) arcs.push_back(arc);
  }
  return arcs;
}

Json drawn_phases_json(const study::Replay& replay, const std::vector<ArcId>& arcs) {
  const Network& network = replay.scenario->network();
  LiveNetwork live(*replay.scenario);
  std::vector<Json> links(arcs.size());
  Json phases = Json::array();
  for (const Phase& phase : replay.scenario->phases()) {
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
    phases.push_back({{"title", labelled_phase(phase, replay.names)},
                      {"down", std::move(down)},
                      {"links", std::move(changed)}});
  }
  return phases;
}

}  // namespace

Json replay_json(const study::Replay& replay) {
  if (!replay.omitted.empty()) return {{"omitted", spell_options(replay.omitted, as_flag)}};
  const Network& network = replay.scenario->network();
  const std::vector<ArcId> arcs = arc_of_each_link(network);
  Json links = Json::array();
  for (const ArcId arc : arcs) links.push_back({network.owner(arc), network.neighbour(arc)});
  return {{"routers", drawn_routers_json(replay)},
          {"links", std::move(links)},
          {"policies", drawn_policies_json(replay)},
          {"phases", drawn_phases_json(replay, arcs)},
          {"destinations", destinations_json(replay)}};
}

}  // namespace dvbench::output
