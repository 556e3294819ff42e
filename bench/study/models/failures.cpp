#include <fmt/core.h>

#include <numeric>
#include <set>

#include "bench/study/models/models.h"
#include "engine/error.h"
#include "engine/live_network.h"
#include "engine/random.h"
#include "engine/rounds/simulate.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

// Of whatever is up once the scenario's phases are over.
std::vector<Event> single_failures(const Scenario& scenario, Each each) {
  const Network& network = scenario.network();
  LiveNetwork live(scenario);
  for (const Phase& phase : scenario.phases()) live.apply(phase);
  std::vector<Event> all =
      each == Each::kRouter ? router_failures(network) : link_failures(network);
  std::erase_if(all, [&](const Event& event) {
    return each == Each::kRouter ? !live.router_up(event.a)
                                 : !live.live(network.find_arc(event.a, event.b).value());
  });
  if (each == Each::kRouter && all.empty()) throw Error("no router is up, so none can fail");
  if (all.size() < (each == Each::kPair ? 2U : 1U)) {
    throw Error(fmt::format("the network has no {} to fail; try ‹each=router›",
                            each == Each::kPair ? "two links" : "link"));
  }
  return all;
}

// Before they are listed. The models then check what simulating them takes.
void check_sweep_memory(std::uint64_t failures, const Result& result) {
  constexpr double kBytesPerFailure = 200;
  constexpr double kBytesPerFigure =
      sizeof(Value) + sizeof(std::uint64_t);  // ours, and the model's
  const auto figures = static_cast<double>(result.policies.size() * result.rip_options.trials *
                                           result.figures().names.size());
  const double need =
      static_cast<double>(failures) * (kBytesPerFailure + figures * kBytesPerFigure);
  const std::uint64_t allowed = result.round_options.max_memory.value();
  if (need <= static_cast<double>(allowed)) return;
  throw Error(fmt::format(
      "the rows of {} need at least {} of memory, and {} is allowed; take fewer with ‹sample›, or "
      "raise ‹max_memory›",
      counted(failures, "failure"), bytes_text(static_cast<std::uint64_t>(std::min(need, 1e19))),
      bytes_text(allowed)));
}

// `count` different numbers below `population`, rising.
std::vector<std::uint64_t> chosen_failures(const Spec& spec, std::uint64_t population,
                                           std::uint64_t count) {
  if (count == population) {
    std::vector<std::uint64_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  Random random(seed_of(spec), Stream::kFailures);
  if (spec.events.each != Each::kPair) {
    const auto chosen = random.sample(static_cast<std::uint32_t>(population), count);
    return {chosen.begin(), chosen.end()};
  }
  // Pairs are too many to pass over one by one. Floyd's algorithm draws once for each that it
  // takes.
  std::set<std::uint64_t> chosen;
  for (std::uint64_t last = population - count; last < population; ++last) {
    if (!chosen.insert(random.below(last + 1)).second) chosen.insert(last);
  }
  return {chosen.begin(), chosen.end()};
}

// Pairs are numbered by their first link and then their second.
std::vector<Phase> pairs_of(const std::vector<Event>& links,
                            const std::vector<std::uint64_t>& rising_numbers) {
  std::vector<Phase> pairs;
  pairs.reserve(rising_numbers.size());
  std::size_t first = 0;
  std::uint64_t before_first = 0;  // the pairs whose first link is an earlier one
  for (const std::uint64_t number : rising_numbers) {
    while (number - before_first >= links.size() - first - 1)
      before_first += links.size() - ++first;
    pairs.push_back({{links[first], links[first + 1 + number - before_first]}});
  }
  return pairs;
}

}  // namespace

Sweep plan_sweep(const Spec& spec, const Setup& setup) {
  const std::optional<Each> each = spec.events.each;
  const std::vector<Event> singles =
      each ? single_failures(setup.scenario, *each) : std::vector<Event>();
  Sweep sweep{.possible_failures = each ? singles.size() : setup.listed_failures.size()};
  if (each == Each::kPair) sweep.possible_failures = singles.size() * (singles.size() - 1) / 2;
  const std::uint64_t count =
      std::min(spec.events.sample.value_or(UINT64_MAX), sweep.possible_failures);
  check_sweep_memory(count, setup.result);
  const std::vector<std::uint64_t> chosen = chosen_failures(spec, sweep.possible_failures, count);
  if (each == Each::kPair) {
    sweep.failures = pairs_of(singles, chosen);
    return sweep;
  }
  for (const std::uint64_t number : chosen) {
    sweep.failures.push_back(each ? Phase{{singles[number]}} : setup.listed_failures[number]);
  }
  return sweep;
}

}  // namespace dvbench::study
