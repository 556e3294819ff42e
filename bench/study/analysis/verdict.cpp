#include "bench/study/analysis/verdict.h"

#include <algorithm>
#include <cmath>

namespace dvbench::study {
namespace {

PolicyVerdict judge_policy(const Result& result, const PolicyRun& run, std::size_t phase) {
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
      .counted = trials.with("counting_destinations")};
  if (const auto duration = trials.spread(result.figures().duration)) {
    verdict.duration = duration->median;
  }
  std::vector<RouterId>& named = verdict.counting_toward;
  for (const PhaseRecord* record : trials.records()) {
    for (const RouterId router : record->counting_toward) {
      if (std::ranges::count(named, router) == 0) named.push_back(router);
    }
    verdict.counting_destinations = std::max(
        {verdict.counting_destinations, record->count("counting_destinations"), named.size()});
  }
  return verdict;
}

// `routes_before` is how many there were before the record's events.
void find_cautions(const Record& record, std::uint64_t routes_before, Verdict& verdict) {
  const bool counted = record.count("counting_destinations") != 0;
  verdict.counted |= counted;
  verdict.counted_toward_lost |= counted && record.count("reachable") < routes_before;
  verdict.messages_uncounted |= std::holds_alternative<Unknown>(record["messages"]);
  verdict.beyond_infinity = std::max(verdict.beyond_infinity, record.count("beyond_infinity"));
}

void find_cautions(const Result& result, const Trial& trial, Verdict& verdict) {
  for (std::size_t index = 0; index < trial.phases.size(); ++index) {
    const Record& record = trial.phases[index];
    find_cautions(record, index == 0 ? 0 : trial.phases[index - 1].count("reachable"), verdict);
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
  const std::optional<Spread> all = records_.size() > 1 ? spread(figure) : std::nullopt;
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
      if (trial.given_up &&
          std::ranges::count(verdict.given_up, run.policy, &GivenUp::policy) == 0) {
        verdict.given_up.push_back({run.policy, *trial.given_up});
      }
    }
  }
  for (const PolicyRun& run : result.predicted) find_cautions(result, run.trials.front(), verdict);
  for (std::size_t phase = 0; phase < begun; ++phase) {
    verdict.phases.push_back({phase});
    for (const PolicyRun& run : result.runs) {
      verdict.phases[phase].policies.push_back(judge_policy(result, run, phase));
    }
  }
  if (!result.sweep) return verdict;
  for (const Record& row : result.sweep->rows) {
    find_cautions(row, result.sweep->connected_routes, verdict);
    if (row.ending == Ending::kUnsettled) ++verdict.unconverged_rows;
  }
  return verdict;
}

}  // namespace dvbench::study
