#include "bench/study/ensemble/digest.h"

#include <utility>

namespace dvbench::study {
namespace {

Episode episode_of(std::size_t phase, const Phase& events, const Splits& splits, std::size_t key) {
  const auto split = splits.find(key);
  if (split == splits.end()) return {phase, events};
  return {phase, events, split->second.parts, split->second.cut_off_routers};
}

// The run's phases are the episodes from `first_episode` on.
void add_trial_rows(RunDigest& digest, const PolicyRun& run, std::size_t first_episode,
                    const FigureSet& figures) {
  for (std::size_t number = 0; number < run.trials.size(); ++number) {
    const Trial& trial = run.trials[number];
    std::size_t episode = first_episode;
    const auto add = [&](const Record& record) {
      digest.rows.push_back({record, episode++, run.policy, number, trial.seconds});
    };
    for (const Record& record : trial.phases) add(record);
    if (trial.given_up == trial.phases.size()) add({&figures, {}, Ending::kUnsettled});
  }
}

void add_sweep_rows(RunDigest& digest, const Result& run) {
  const Sweep& sweep = *run.sweep;
  for (std::size_t failure = 0; failure < sweep.failures.size(); ++failure) {
    digest.episodes.push_back(
        episode_of(run.phases.size(), sweep.failures[failure], sweep.splits, failure));
  }
  const std::size_t policies = run.policies.size();
  for (std::size_t row = 0; row < sweep.rows.size(); ++row) {
    if (sweep.trials.empty()) {
      digest.rows.push_back({sweep.rows[row], row / policies, run.policies[row % policies]});
    } else {
      add_trial_rows(digest, sweep.trials[row], row / policies, run.figures());
    }
  }
}

}  // namespace

RunDigest digest_of(const Result& run, std::size_t number, std::string family) {
  RunDigest digest{.number = number,
                   .family = std::move(family),
                   .routers = run.network.routers,
                   .links = run.network.links,
                   .seed = seed_of(run.spec),
                   .infinity = run.infinity,
                   .sampled_destinations = run.sample(),
                   .verification = run.verification,
                   .seconds = run.performance.seconds,
                   .relaxations = run.performance.relaxations,
                   .peak_memory = run.performance.peak_memory};
  if (run.sweep) {
    add_sweep_rows(digest, run);
    return digest;
  }
  for (std::size_t phase = 0; phase < run.phases.size(); ++phase) {
    digest.episodes.push_back(episode_of(phase, run.phases[phase], run.splits, phase));
  }
  for (const PolicyRun& policy : run.runs) add_trial_rows(digest, policy, 0, run.figures());
  return digest;
}

}  // namespace dvbench::study
