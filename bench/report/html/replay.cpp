#include "bench/report/html/replay.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "bench/report/html/recording.h"
#include "bench/report/numbers.h"
#include "engine/error.h"
#include "engine/random.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

constexpr std::uint64_t kMostDrawnRouters = 500;
constexpr std::uint64_t kMostDrawnLinks = 5'000;
// Of a page's changes, each of which takes about 14 bytes.
constexpr std::size_t kMostShownChanges = 250'000;

Policy saved_policy(const Json& run) {
  for (const Policy policy : kPolicies) {
    if (run["policy"] == name_of(policy)) return policy;
  }
  throw Error("there is no policy " + cite(run["policy"].get<std::string>()));
}

RunOptions saved_round_options(const Json& result) {
  const Json& settings = result["settings"];
  RunOptions options;
  options.ties = settings["ties"] == name_of(Ties::kKeep) ? Ties::kKeep : Ties::kLowest;
  options.timeout_rounds = settings["timeout_rounds"];
  options.max_rounds = settings["max_rounds"];
  if (result.contains("sample")) {
    options.destinations =
        Random(result["seed"].get<std::uint64_t>(), Stream::kDestinations)
            .sample(result["topology"]["routers"], result["sample"]["destinations"]);
  }
  return options;
}

// Those of the first trial.
rip::Options saved_rip_options(const Json& result) {
  const Json& settings = result["settings"];
  const auto time = [&](const char* name) { return rip::from_seconds(settings[name]); };
  rip::Options options;
  options.timers.period = time("period_seconds");
  options.timers.timeout = time("timeout_seconds");
  options.timers.garbage = time("garbage_seconds");
  options.timers.hold_down = time("hold_down_seconds");
  options.timers.triggered = settings["triggered"];
  options.delay = time("delay_seconds");
  options.loss = settings["loss"];
  if (settings["detect"] == "timeout") options.detection = rip::Detection::kTimeout;
  options.until = time("until_seconds");
  options.run_for = time("run_for_seconds");
  options.stepped = settings["stepped"];
  options.seed = result["seed"];
  return options;
}

std::vector<Recording> record_policies(const Json& result, const Scenario& scenario,
                                       Control* control) {
  std::vector<Recording> recordings;
  for (const Json& run : result["runs"]) {
    const auto record = [&](auto options) {
      options.policies = {saved_policy(run)};
      options.infinity = result["infinity"].get<Cost>();
      options.control = control;
      return record_run(scenario, options);
    };
    const Recording& recording =
        recordings.emplace_back(result["model"] == "rip" ? record(saved_rip_options(result))
                                                         : record(saved_round_options(result)));
    for (std::size_t phase = 0; phase < run["phases"].size(); ++phase) {
      if (phase >= recording.size() ||
          run["phases"][phase]["route_changes"] != recording[phase].route_changes) {
        throw Error("repeating the run gave other figures than the result has");
      }
    }
  }
  return recordings;
}

// Those with any change, by how long they took and then how much changed. What follows an event
// outranks the cold start.
std::vector<RouterId> worst_destinations(const std::vector<Recording>& recordings) {
  using Badness = std::tuple<bool, double, std::size_t>;
  std::vector<Badness> badness(recordings.front().front().toward.size());
  for (const Recording& recording : recordings) {
    for (std::size_t phase = 0; phase < recording.size(); ++phase) {
      for (RouterId router = 0; router < badness.size(); ++router) {
        const std::vector<TimedRoute>& track = recording[phase].toward[router];
        if (track.empty() || track.back().time == kPhaseStart) continue;
        badness[router] = std::max(badness[router], {phase > 0, track.back().time, track.size()});
      }
    }
  }
  std::vector<RouterId> ranked;
  for (RouterId router = 0; router < badness.size(); ++router) {
    if (badness[router] != Badness()) ranked.push_back(router);
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](RouterId a, RouterId b) { return badness[a] > badness[b]; });
  return ranked;
}

// After about `most` changes it skips to the end, so that the next phase starts as it should.
Json track_json(const std::vector<TimedRoute>& track, std::size_t most) {
  Json json{{"changes", Json::array()}};
  Json& changes = json["changes"];
  const auto add = [&](double time, const TimedRoute& change) {
    const auto whole = static_cast<std::int64_t>(time);
    changes.push_back(static_cast<double>(whole) == time ? Json(whole) : Json(time));
    changes.push_back(change.router);
    changes.push_back(change.route.cost);
    changes.push_back(static_cast<std::int32_t>(change.route.next_hop));
  };
  std::size_t index = 0;
  for (; index < track.size() && (index < most || track[index].time == track[index - 1].time);
       ++index) {
    add(track[index].time, track[index]);
  }
  if (index == track.size()) return json;
  const double skips_from = track[index].time;
  std::map<RouterId, TimedRoute> last;
  for (; index < track.size(); ++index) last[track[index].router] = track[index];
  for (const auto& [router, change] : last) add(track.back().time, change);
  json["skips_from"] = skips_from;
  return json;
}

// The length to which a destination's tracks must be cut for it to fit a page by itself.
std::size_t longest_track(const std::vector<Recording>& recordings, RouterId destination) {
  std::size_t most = kMostShownChanges;
  for (; most > 100; most -= most / 8) {
    std::size_t all = 0;
    for (const Recording& recording : recordings) {
      for (const RecordedPhase& phase : recording) {
        all += std::min(most, phase.toward[destination].size());
      }
    }
    if (all <= kMostShownChanges) break;
  }
  return most;
}

// As many as fit the page, and at least the worst.
Json destinations_json(const std::vector<Recording>& recordings) {
  Json destinations = Json::array();
  std::size_t shown = 0;
  for (const RouterId router : worst_destinations(recordings)) {
    const std::size_t most_in_track = longest_track(recordings, router);
    Json tracks = Json::array();
    for (const Recording& recording : recordings) {
      Json of_policy = Json::array();
      for (std::size_t phase = 0; phase < recording.size(); ++phase) {
        Json track = track_json(recording[phase].toward[router], most_in_track);
        const bool repeats =
            !tracks.empty() && phase < tracks[0].size() && track == tracks[0][phase];
        shown += repeats ? 1 : 1 + track["changes"].size() / 4;
        of_policy.push_back(repeats ? Json() : std::move(track));
      }
      tracks.push_back(std::move(of_policy));
    }
    if (shown > kMostShownChanges && !destinations.empty()) break;
    destinations.push_back({{"router", router}, {"tracks", std::move(tracks)}});
  }
  return destinations;
}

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
    phases.push_back({{"title", phase_text(phase, subject.names)},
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
