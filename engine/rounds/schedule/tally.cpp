#include "engine/rounds/schedule/tally.h"

#include <algorithm>
#include <utility>

namespace dvbench::rounds {
namespace {

void include_detail(Detail& detail, Detail other) {
  if (detail.series.size() < other.series.size()) detail.series.swap(other.series);
  for (std::size_t round = 0; round < other.series.size(); ++round) {
    detail.series[round].route_changes += other.series[round].route_changes;
    detail.series[round].entries += other.series[round].entries;
    detail.series[round].looped_destinations += other.series[round].looped_destinations;
    detail.series[round].undelivered += other.series[round].undelivered;
  }
  std::vector<RouterId>& named = detail.counting_toward;
  named.insert(named.end(), other.counting_toward.begin(), other.counting_toward.end());
  std::sort(named.begin(), named.end());
  named.resize(std::min(named.size(), PhaseResult::kNamedDestinations));
  detail.by_destination.insert(detail.by_destination.end(), other.by_destination.begin(),
                               other.by_destination.end());
  detail.nanoseconds += other.nanoseconds;
}

void save_figures(std::string& bytes, const Figures& figures) {
  for (const FigureTraits& figure : kFigureTable) pack(bytes, figures.*figure.member);
}

void load_figures(Unpacker& saved, unsigned version, Figures& figures) {
  for (const FigureTraits& figure : kFigureTable) {
    if (is_recorded(figure, version)) figures.*figure.member = saved.next();
  }
}

void save_detail(std::string& bytes, const Detail& detail) {
  pack(bytes, detail.series.size());
  for (const RoundFigures& round : detail.series) {
    pack(bytes, round.route_changes);
    pack(bytes, round.entries);
    pack(bytes, round.looped_destinations);
    pack(bytes, round.undelivered);
  }
  pack(bytes, detail.counting_toward.size());
  for (const RouterId destination : detail.counting_toward) pack(bytes, destination);
  pack(bytes, detail.by_destination.size());
  for (const DestinationFigures& own : detail.by_destination) {
    save_figures(bytes, own);
    pack(bytes, own.destination);
    pack(bytes, own.messages);
  }
  pack(bytes, detail.nanoseconds);
}

void load_detail(Unpacker& saved, RouterId routers, unsigned version, Detail& detail) {
  detail.series.resize(saved.next_length());
  for (RoundFigures& round : detail.series) {
    round.route_changes = saved.next();
    round.entries = saved.next();
    round.looped_destinations = saved.next();
    if (version > 1) round.undelivered = saved.next();
  }
  detail.counting_toward.resize(saved.next_length());
  for (RouterId& destination : detail.counting_toward) {
    destination = static_cast<RouterId>(saved.next_below(routers));
  }
  detail.by_destination.resize(saved.next_length());
  for (DestinationFigures& own : detail.by_destination) {
    load_figures(saved, version, own);
    own.destination = static_cast<RouterId>(saved.next_below(routers));
    own.messages = saved.next();
  }
  detail.nanoseconds = saved.next();
}

}  // namespace

void Tally::clear() {
  std::fill(outcomes.begin(), outcomes.end(), Outcome{});
  std::fill(details.begin(), details.end(), Detail{});
  relaxations = 0;
}

void Tally::take(Tally& other) {
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    outcomes[index].include(other.outcomes[index]);
  }
  for (std::size_t index = 0; index < details.size(); ++index) {
    include_detail(details[index], std::move(other.details[index]));
  }
  relaxations += other.relaxations;
  other.clear();
}

void Tally::include(std::size_t slot, const Outcome& outcome, Detail detail) {
  outcomes[slot].include(outcome);
  if (!details.empty()) include_detail(details[slot], std::move(detail));
}

void Tally::save(std::string& bytes) const {
  for (const Outcome& outcome : outcomes) {
    save_figures(bytes, outcome);
    pack(bytes, outcome.gave_up ? 1 : 0);
  }
  for (const Detail& detail : details) save_detail(bytes, detail);
  pack(bytes, relaxations);
}

void Tally::load(Unpacker& saved, RouterId routers, unsigned version) {
  for (Outcome& outcome : outcomes) {
    load_figures(saved, version, outcome);
    outcome.gave_up = saved.next_below(2) == 1;
  }
  for (Detail& detail : details) load_detail(saved, routers, version, detail);
  relaxations = saved.next();
}

}  // namespace dvbench::rounds
