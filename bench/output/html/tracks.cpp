#include "bench/output/html/tracks.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace dvbench::output {
namespace {

using study::kPhaseStart;
using study::RecordedPhase;
using study::Recording;
using study::TimedRoute;

// Of a page's changes, each of which takes about 14 bytes.
constexpr std::size_t kMostShownChanges = 250'000;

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

}  // namespace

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

}  // namespace dvbench::output
