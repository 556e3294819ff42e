#include "bench/study/record.h"

#include <algorithm>

namespace dvbench::study {
namespace {

constexpr std::array<std::pair<std::string_view, std::uint64_t MeasuredPhase::*>, 5> kLiveCounts{{
    {"packets", &MeasuredPhase::packets},
    {"bytes", &MeasuredPhase::bytes},
    {"route_changes", &MeasuredPhase::route_changes},
    {"reachable", &MeasuredPhase::reachable},
    {"cost_sum", &MeasuredPhase::cost_sum},
}};

template <typename Table>
void add_names(FigureSet& set, const Table& table) {
  for (const auto& figure : table) {
    set.names.push_back(figure.name);
    if (figure.since > 1) set.added.push_back(figure.name);
  }
}

Record round_record(const Figures& figures, unsigned version) {
  Record record{&round_figures()};
  record.values.reserve(kFigureTable.size());
  for (const FigureTraits& figure : kFigureTable) {
    record.values.push_back(is_recorded(figure, version) ? Value(figures.*figure.member) : Value());
  }
  return record;
}

// In a model with a clock, the first figure is the time to converge.
template <typename Timed>
PhaseRecord timed_record(const FigureSet& figures, const Timed& phase) {
  const bool settled = phase.ending == Ending::kSettled;
  return {{&figures, {settled ? Value(phase.converge_seconds) : Value(Unknown())}, phase.ending}};
}

template <typename Step>
std::vector<std::uint64_t> series_of(const std::vector<Step>& steps, std::uint64_t Step::*figure) {
  std::vector<std::uint64_t> values;
  values.reserve(steps.size());
  for (const Step& step : steps) values.push_back(step.*figure);
  return values;
}

}  // namespace

std::optional<double> number_of(const Value& value) {
  if (const auto* whole = std::get_if<std::uint64_t>(&value)) return static_cast<double>(*whole);
  if (const auto* real = std::get_if<double>(&value)) return *real;
  return std::nullopt;
}

Value sum_of(const Value& one, const Value& other) {
  if (!number_of(one)) return one;
  if (!number_of(other)) return other;
  if (!std::holds_alternative<std::uint64_t>(one)) return *number_of(one) + *number_of(other);
  const std::uint64_t sum = std::get<std::uint64_t>(one) + std::get<std::uint64_t>(other);
  return sum < std::get<std::uint64_t>(one) ? Value(Unknown()) : Value(sum);
}

Record total_of(std::span<const Record* const> phases) {
  constexpr std::array<std::string_view, 6> kOfAMoment{
      "peak_cost", "reachable", "cost_sum", "hop_sum", "beyond_infinity", "start_seconds"};
  Record total = *phases.front();
  for (std::size_t index = 0; index < total.values.size(); ++index) {
    Value& sum = total.values[index];
    if (std::ranges::count(kOfAMoment, total.figures->names[index]) != 0) sum = NotRecorded();
    for (const Record* phase : phases.subspan(1)) sum = sum_of(sum, phase->values[index]);
  }
  return total;
}

Value Record::operator[](std::string_view name) const {
  const auto index =
      static_cast<std::size_t>(std::ranges::find(figures->names, name) - figures->names.begin());
  return index < values.size() ? values[index] : Value();
}

std::uint64_t Record::count(std::string_view name) const {
  const Value value = (*this)[name];
  return std::holds_alternative<std::uint64_t>(value) ? std::get<std::uint64_t>(value) : 0;
}

const FigureSet& round_figures() {
  static const FigureSet figures = [] {
    FigureSet set{.duration = "rounds", .loss = "outage"};
    add_names(set, kFigureTable);
    // These do not add up over destinations, so a sweep's rows leave them off.
    set.names.insert(set.names.end(), {"messages", "beyond_infinity"});
    return set;
  }();
  return figures;
}

const FigureSet& rip_figures() {
  static const FigureSet figures = [] {
    FigureSet set{{"converge_seconds"}, {}, "converge_seconds", "undelivered_route_seconds"};
    add_names(set, rip::kFigureTable);
    return set;
  }();
  return figures;
}

const FigureSet& live_figures() {
  static const FigureSet figures = [] {
    FigureSet set{{"converge_seconds"}, {}, "converge_seconds"};
    for (const auto& [name, member] : kLiveCounts) set.names.push_back(name);
    return set;
  }();
  return figures;
}

PhaseRecord record_of(const PhaseResult& phase, unsigned version) {
  PhaseRecord record{round_record(phase, version), phase.counting_toward};
  record.values.push_back(phase.messages ? Value(*phase.messages) : Value(Unknown()));
  record.values.emplace_back(phase.beyond_infinity);
  const auto add_series = [&](std::string_view name, auto member, std::string_view total) {
    if (std::holds_alternative<NotRecorded>(record[total])) return;
    Series& series = record.series.emplace_back(Series{name});
    if (record.number(total)) series.values = series_of(phase.series, member);
  };
  add_series("route_changes", &RoundFigures::route_changes, "route_changes");
  add_series("messages", &RoundFigures::messages, "messages");
  add_series("entries", &RoundFigures::entries, "entries");
  add_series("looped_destinations", &RoundFigures::looped_destinations, "loop_rounds");
  add_series("undelivered", &RoundFigures::undelivered, "outage");
  for (const DestinationFigures& own : phase.by_destination) {
    record.by_destination.push_back({round_record(own, version), own.destination});
    record.by_destination.back().values.emplace_back(own.messages);
  }
  return record;
}

Record record_of(const FailureResult& row, unsigned version) {
  Record record = round_record(row, version);
  if (row.converged) return record;
  record.ending = Ending::kUnsettled;
  for (Value& value : record.values) {
    if (number_of(value)) value = Unknown();
  }
  return record;
}

PhaseRecord record_of(const rip::PhaseFigures& phase) {
  PhaseRecord record = timed_record(rip_figures(), phase);
  const auto add = [&]<typename Number>(Number rip::PhaseFigures::*member) {
    using Wide = std::conditional_t<std::is_integral_v<Number>, std::uint64_t, double>;
    record.values.emplace_back(Wide{phase.*member});
  };
  for (const rip::FigureTraits& figure : rip::kFigureTable) std::visit(add, figure.member);
  record.series_step_seconds = phase.series_step_seconds;
  record.counting_toward = phase.counting_toward;
  record.series = {
      {"second", series_of(phase.series, &rip::ChangesInSecond::second)},
      {"route_changes", series_of(phase.series, &rip::ChangesInSecond::route_changes)}};
  return record;
}

PhaseRecord record_of(const MeasuredPhase& phase) {
  PhaseRecord record = timed_record(live_figures(), phase);
  for (const auto& [name, member] : kLiveCounts) record.values.emplace_back(phase.*member);
  record.journey = phase.journey;
  return record;
}

Record record_from_json(const Json& saved, const FigureSet& figures) {
  Record record{&figures};
  for (const std::string_view name : figures.names) {
    Value& value = record.values.emplace_back();
    const auto member = saved.find(name);
    if (member == saved.end()) continue;
    value = Unknown();
    if (member->is_number_unsigned()) value = member->get<std::uint64_t>();
    if (member->is_number_float()) value = member->get<double>();
  }
  if (!record.number(figures.duration)) record.ending = Ending::kUnsettled;
  return record;
}

}  // namespace dvbench::study
