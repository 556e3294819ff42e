#include "bench/output/html/tracks.h"

#include <algorithm>
#include <map>

#include "bench/study/routes/replay_grounds.h"

namespace dvbench::output {
namespace {

using study::RecordedPhase;
using study::Recording;
using study::TimedRoute;

// Of a page's changes, each of which takes about 14 bytes.
constexpr std::size_t kMostShownChanges = 250'000;

Json grounds_json(const study::Grounds& grounds) {
  Json json = Json::object();
  const RouteState& state = grounds.state;
  if (state.feasibility_distance) json["distance"] = *state.feasibility_distance;
  if (state.sequence_number) json["number"] = *state.sequence_number;
  if (state.active) json["active"] = true;
  if (grounds.held) json["held"] = *grounds.held;
  const auto add = [&](const char* name, const std::vector<RouterId>& neighbours) {
    if (!neighbours.empty()) json[name] = neighbours;
  };
  add("unfeasible", grounds.unfeasible);
  add("asks", state.asks);
  add("queries", state.queries);
  add("replies", state.replies);
  add("awaits", state.awaits);
  add("owes", state.owes);
  return json;
}

Json explained_json(const std::vector<study::ExplainedPhase>& phases) {
  Json json = Json::array();
  for (const study::ExplainedPhase& phase : phases) {
    Json changes = Json::array();
    for (const auto& [time, router, grounds] : phase.changes) {
      changes.push_back({static_cast<std::int64_t>(time), router, grounds_json(grounds)});
    }
    json.push_back({{"changes", std::move(changes)}});
    if (phase.until) json.back()["until"] = *phase.until;
  }
  return json;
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

}  // namespace

Json destinations_json(const study::Replay& replay) {
  const std::vector<Recording>& recordings = replay.recordings;
  Json destinations = Json::array();
  std::size_t shown = 0;
  for (const auto& [router, explanation] : replay.destinations) {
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
    if (!explanation) continue;
    for (const auto& phases : explanation->by_policy) {
      destinations.back()["grounds"].push_back(explained_json(phases));
    }
  }
  return destinations;
}

}  // namespace dvbench::output
