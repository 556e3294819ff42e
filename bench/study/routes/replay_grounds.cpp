#include "bench/study/routes/replay_grounds.h"

#include <algorithm>
#include <utility>

#include "engine/rounds/stepper.h"

namespace dvbench::study {
namespace {

// These keep a replay quick to make and its page small.
constexpr std::uint64_t kMostLookUps = 4'000'000;
constexpr std::uint64_t kMostGrounds = 40'000;
constexpr std::uint64_t kMostExplainedRounds = 1'000;

// Under silence a route may be held, and only the engine knows its age.
bool needs_grounds(Policy policy) {
  return traits_of(policy).loop_free || traits_of(policy).mask == Mask::kSilence;
}

Grounds grounds_of(const Stepper& stepper, RouterId router) {
  if (!stepper.live().router_up(router)) return {};
  const RouterId destination = stepper.destinations().front();
  Grounds grounds{stepper.state(router, destination)};
  if (router == destination) return grounds;
  const Network& network = stepper.live().network();
  for (const ArcId arc : network.arcs(router)) {
    const Offer::Kind kind = stepper.offer(arc, destination).kind;
    if (kind == Offer::Kind::kUnfeasible) grounds.unfeasible.push_back(network.neighbour(arc));
    if (kind == Offer::Kind::kHeld) grounds.held = network.neighbour(arc);
  }
  return grounds;
}

class Explainer {
 public:
  // The worst destination alone may use up all the look-ups, shared among `phases` of all policies.
  Explainer(const Scenario& scenario, std::size_t phases)
      : scenario_(scenario),
        look_ups_a_round_(scenario.network().routers() + scenario.network().arc_count()),
        most_rounds_(std::min(kMostExplainedRounds, kMostLookUps / look_ups_a_round_ / phases)) {}

  bool spent() const { return look_ups_ >= kMostLookUps || kept_ >= kMostGrounds; }

  // Takes options with one policy and one destination.
  std::vector<ExplainedPhase> explain(const RunOptions& options, std::size_t phases) {
    Stepper stepper(scenario_, options);
    present_.assign(scenario_.network().routers(), {});
    std::vector<ExplainedPhase> explained;
    do {
      ExplainedPhase& phase = explained.emplace_back();
      look(stepper, kPhaseStart, phase);
      while (stepper.step()) {
        if (stepper.round() > options.max_rounds) return explained;
        if (stepper.round() <= most_rounds_) {
          look(stepper, static_cast<double>(stepper.round()), phase);
        } else {
          phase.until = most_rounds_;
          look_ups_ += present_.size();  // a round costs time even unwatched
        }
      }
    } while (explained.size() < phases && stepper.next_phase());
    return explained;
  }

 private:
  void look(const Stepper& stepper, double time, ExplainedPhase& phase) {
    look_ups_ += look_ups_a_round_;
    for (RouterId router = 0; router < present_.size(); ++router) {
      Grounds grounds = grounds_of(stepper, router);
      if (grounds == present_[router]) continue;
      present_[router] = grounds;
      phase.changes.push_back({time, router, std::move(grounds)});
      ++kept_;
    }
  }

  const Scenario& scenario_;
  std::uint64_t look_ups_a_round_;
  std::uint64_t most_rounds_;
  std::uint64_t look_ups_ = 0;
  std::uint64_t kept_ = 0;
  std::vector<Grounds> present_;  // by router
};

}  // namespace

void explain_destinations(Replay& replay, RunOptions options) {
  const auto policies =
      static_cast<std::size_t>(std::ranges::count_if(replay.policies, needs_grounds));
  Explainer explainer(*replay.scenario,
                      std::max<std::size_t>(policies, 1) * replay.scenario->phases().size());
  for (ReplayedDestination& destination : replay.destinations) {
    if (explainer.spent()) return;
    options.destinations = {destination.router};
    Explanation explanation;
    explanation.by_policy.resize(replay.policies.size());
    for (std::size_t index = 0; index < replay.policies.size(); ++index) {
      if (!needs_grounds(replay.policies[index])) continue;
      options.policies = {replay.policies[index]};
      explanation.by_policy[index] = explainer.explain(options, replay.recordings[index].size());
    }
    destination.explanation = std::make_shared<Explanation>(std::move(explanation));
  }
}

}  // namespace dvbench::study
