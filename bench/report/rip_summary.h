#pragma once

// What the trials of the RIP model come to, in numbers and in words.

#include <optional>
#include <string>
#include <vector>

#include "bench/report/result.h"

namespace dvbench::report {

struct Spread {
  double median = 0;
  double p95 = 0;
  double min = 0;
  double max = 0;
};

// One phase of one policy, over the trials.
class TrialsOfPhase {
 public:
  TrialsOfPhase(const rip::Run& run, std::size_t phase);

  // The trials that came as far as this phase, and those of them in which it settled.
  const std::vector<const rip::PhaseFigures*>& begun() const { return begun_; }
  std::size_t settled() const { return converge_seconds_.size(); }
  // Over the settled trials; nothing if there is none.
  std::optional<Spread> converge_seconds() const;

  // Over the trials that began it, of which there must be one.
  template <typename Figure>
  Spread spread(Figure rip::PhaseFigures::*figure) const {
    std::vector<double> values;
    values.reserve(begun_.size());
    for (const rip::PhaseFigures* phase : begun_)
      values.push_back(static_cast<double>(phase->*figure));
    return spread_of(values);
  }

 private:
  static Spread spread_of(const std::vector<double>& values);

  std::vector<const rip::PhaseFigures*> begun_;
  std::vector<double> converge_seconds_;
};

// Calls visit(name, member) for each plain figure of a phase, in the order of the output.
template <typename Visit>
void for_each_rip_figure(const Visit& visit) {
  using Phase = rip::PhaseFigures;
  visit("packets", &Phase::packets);
  visit("bytes", &Phase::bytes);
  visit("entries", &Phase::entries);
  visit("lost_packets", &Phase::lost_packets);
  visit("route_changes", &Phase::route_changes);
  visit("changes_after_settling", &Phase::changes_after_settling);
  visit("looped_destinations", &Phase::looped_destinations);
  visit("loop_seconds", &Phase::loop_seconds);
  visit("counting_destinations", &Phase::counting_destinations);
  visit("outage_route_seconds", &Phase::outage_route_seconds);
  visit("peak_cost", &Phase::peak_cost);
  visit("reachable", &Phase::reachable);
  visit("cost_sum", &Phase::cost_sum);
  visit("hop_sum", &Phase::hop_sum);
  visit("beyond_infinity", &Phase::beyond_infinity);
  visit("start_seconds", &Phase::start_seconds);
  visit("duration_seconds", &Phase::duration_seconds);
}

// Seconds without their unit: "0.012", "35.40", "1,204".
std::string seconds_text(double seconds);
// Whether no phase of the trial ran out of time.
bool converged(const rip::Trial& trial);
// Over all policies and trials.
double simulated_seconds(const RipRuns& runs);
// The most routes that infinity cut off in any phase.
std::uint64_t most_beyond_infinity(const RipRuns& runs);
// The most phases that any trial began.
std::size_t begun_phases(const RipRuns& runs);

std::string phase_verdict(const Result& result, const RipRuns& runs, std::size_t phase);
std::vector<std::string> cautions(const Result& result, const RipRuns& runs);

}  // namespace dvbench::report
