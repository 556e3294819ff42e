#include "bench/study/analysis/verdict.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace dvbench::study {
namespace {

void include_counting(Counting& counting, const std::vector<RouterId>& named, std::uint64_t all) {
  if (all == 0) return;
  ++counting.trials;
  for (const RouterId router : named) {
    if (std::ranges::count(counting.toward, router) == 0) counting.toward.push_back(router);
  }
  counting.destinations = std::max({counting.destinations, all, counting.toward.size()});
}

// The destinations that are out of reach of the routers that can count, or nothing if any may be.
// A router that is cut off alone has no neighbour to count with.
std::optional<std::set<RouterId>> lost_destinations(std::set<RouterId> down,
                                                    const std::optional<Split>& split) {
  if (!split) return down;
  if (split->sizes.at(1) > 1 || split->cut_off.size() < split->cut_off_routers) return std::nullopt;
  down.insert(split->cut_off.begin(), split->cut_off.end());
  return down;
}

void sort_counting(const PhaseRecord& record, const std::optional<std::set<RouterId>>& gone,
                   PolicyVerdict& verdict) {
  const std::vector<RouterId>& named = record.counting_toward;
  const std::uint64_t all = record.count("counting_destinations");
  if (traits_of(verdict.policy).loop_free) return include_counting(verdict.climbs, named, all);
  if (!gone || (record.count("cut_off") != 0 && record.count("beyond_infinity") != 0)) {
    return include_counting(verdict.to_infinity, named, all);
  }
  std::vector<RouterId> lost;
  std::vector<RouterId> reached;
  for (const RouterId router : named) (gone->contains(router) ? lost : reached).push_back(router);
  include_counting(verdict.to_infinity, lost, lost.size());
  include_counting(verdict.climbs, reached, all - lost.size());
  verdict.climbs_may_hide_lost |= all > named.size() && gone->size() > lost.size();
}

PolicyVerdict judge_policy(const Result& result, const PolicyRun& run, std::size_t phase,
                           const std::optional<std::set<RouterId>>& gone) {
  const PhaseTrials trials(run, phase);
  PolicyVerdict verdict{
      .policy = run.policy,
      .trials = run.trials.size(),
      .measured = trials.records().size(),
      .settled = trials.ending_in(Ending::kSettled),
      .given_up = static_cast<std::size_t>(std::ranges::count(run.trials, phase, &Trial::given_up)),
      .overtaken = trials.ending_in(Ending::kOvertaken),
      .changed = trials.with("route_changes"),
      .changed_after_settling = trials.with("changes_after_settling"),
      .looped = trials.with("looped_destinations"),
      .loss = trials.median(result.figures().loss)};
  if (const auto cut_off = trials.spread("cut_off")) {
    verdict.cut_off = static_cast<std::uint64_t>(cut_off->median);
  }
  if (const auto duration = trials.spread(result.figures().duration)) {
    verdict.duration = duration->median;
  }
  for (const PhaseRecord* record : trials.records()) sort_counting(*record, gone, verdict);
  return verdict;
}

void judge_phases(const Result& result, std::size_t begun, Verdict& verdict) {
  std::set<RouterId> down;
  for (std::size_t number = 0; number < begun; ++number) {
    for (const Event& event : result.phases[number].events) {
      if (event.kind == EventKind::kFailRouter) down.insert(event.a);
      if (event.kind == EventKind::kRestoreRouter) down.erase(event.a);
    }
    PhaseVerdict& phase = verdict.phases.emplace_back(PhaseVerdict{number});
    if (result.splits.contains(number)) phase.split = result.splits.at(number);
    const auto gone = lost_destinations(down, phase.split);
    for (const PolicyRun& run : result.runs) {
      const PolicyVerdict& policy =
          phase.policies.emplace_back(judge_policy(result, run, number, gone));
      verdict.counted_to_infinity |= policy.to_infinity.trials != 0 || policy.climbs_may_hide_lost;
    }
  }
}

void judge_sweep(const Result& result, Verdict& verdict) {
  const Sweep& sweep = *result.sweep;
  for (std::size_t index = 0; index < sweep.rows.size(); ++index) {
    const Record& row = sweep.rows[index];
    if (row.ending == Ending::kUnsettled) ++verdict.unconverged_rows;
    if (traits_of(result.policies[index % result.policies.size()]).loop_free) continue;
    verdict.given_up_under_mask |= row.ending == Ending::kUnsettled;
    verdict.counted_to_infinity |=
        row.count("counting_destinations") != 0 && row.count("reachable") < sweep.connected_routes;
  }
}

PolicyRun totals_of(const PolicyRun& run) {
  PolicyRun totals{run.policy};
  for (const Trial& trial : run.trials) {
    Trial& total = totals.trials.emplace_back(Trial{trial.seed});
    if (trial.given_up || trial.phases.size() < 2) continue;
    std::vector<const Record*> after_events;
    for (const Record& phase : std::span(trial.phases).subspan(1)) after_events.push_back(&phase);
    total.phases.push_back({total_of(after_events)});
  }
  return totals;
}

void find_cautions(const Result& result, const Trial& trial, Verdict& verdict) {
  for (std::size_t index = 0; index < trial.phases.size(); ++index) {
    const Record& record = trial.phases[index];
    verdict.messages_uncounted |= std::holds_alternative<Unknown>(record["messages"]);
    verdict.beyond_infinity = std::max(verdict.beyond_infinity, record.count("beyond_infinity"));
    const std::optional<double> stated = result.phases[index].at_seconds;
    const std::optional<double> start = record.number("start_seconds");
    if (stated && start && rip::from_seconds(*start) > rip::from_seconds(*stated)) {
      verdict.late_start = {index, *start};
    }
  }
  verdict.phases_not_run |= trial.given_up && *trial.given_up + 1 < result.phases.size();
}

}  // namespace

PhaseTrials::PhaseTrials(const PolicyRun& run, std::size_t phase) {
  for (const Trial& trial : run.trials) {
    if (phase < trial.phases.size()) records_.push_back(&trial.phases[phase]);
  }
}

std::size_t PhaseTrials::ending_in(Ending ending) const {
  return static_cast<std::size_t>(std::ranges::count(records_, ending, &Record::ending));
}

std::size_t PhaseTrials::with(std::string_view figure) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      records_, [&](const Record* record) { return record->number(figure) > 0.0; }));
}

std::optional<Spread> PhaseTrials::spread(std::string_view figure) const {
  std::vector<double> values;
  for (const Record* record : records_) {
    if (const std::optional<double> value = record->number(figure)) values.push_back(*value);
  }
  return spread_of(values);
}

Value PhaseTrials::median(std::string_view figure) const {
  std::optional<Spread> all;
  if (records_.size() > 1) all = spread(figure);
  const Value first = records_.empty() ? Value() : (*records_.front())[figure];
  if (!all) return first;
  if (!std::holds_alternative<std::uint64_t>(first)) return all->median;
  return static_cast<std::uint64_t>(std::llround(all->median));
}

Verdict judge(const Result& result) {
  Verdict verdict{.wrong_routes = result.verification && result.verification->fault};
  std::size_t begun = 0;
  for (const PolicyRun& run : result.runs) {
    for (const Trial& trial : run.trials) {
      begun = std::max(begun, trial.given_up ? *trial.given_up + 1 : trial.phases.size());
      find_cautions(result, trial, verdict);
      verdict.given_up_under_mask |= trial.given_up > 0U && !traits_of(run.policy).loop_free;
      if (trial.given_up &&
          std::ranges::count(verdict.given_up, run.policy, &GivenUp::policy) == 0) {
        verdict.given_up.push_back({run.policy, *trial.given_up});
      }
    }
  }
  for (const PolicyRun& run : result.predicted) find_cautions(result, run.trials.front(), verdict);
  judge_phases(result, begun, verdict);
  if (begun > 2) std::ranges::transform(result.runs, std::back_inserter(verdict.totals), totals_of);
  if (result.sweep) judge_sweep(result, verdict);
  if (result.ensemble) verdict.unconverged_rows = result.ensemble->unconverged_rows();
  return verdict;
}

}  // namespace dvbench::study
