#pragma once

// The figures of a phase, in one form for every model. Verdicts and writers read only this, so a
// figure that a model's table gains reaches JSON, CSV and the gate with no change to them.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "bench/study/json.h"
#include "bench/study/live_result.h"
#include "engine/rip/figures.h"
#include "engine/rounds/results.h"

namespace dvbench::study {

// A figure that this record does not have, as after resuming an earlier release's checkpoint.
using NotRecorded = std::monostate;
// A figure that has no value, as the time to converge of a phase that did not.
using Unknown = std::nullptr_t;
using Value = std::variant<NotRecorded, Unknown, std::uint64_t, double>;

std::optional<double> number_of(const Value& value);
// Of one figure's values. It has none if either has none, or if a count passes 64 bits.
Value sum_of(const Value& one, const Value& other);

// What one model measures.
struct FigureSet {
  std::vector<std::string_view> names;
  // Those that came after the first release, which CSV puts after all its first columns.
  std::vector<std::string_view> added;
  std::string_view duration;  // the figure for how long routing took
  std::string_view loss;      // and for the traffic that was lost meanwhile
};

const FigureSet& round_figures();
const FigureSet& rip_figures();
const FigureSet& live_figures();

using rip::Ending;

struct Record {
  const FigureSet* figures = nullptr;
  std::vector<Value> values;  // by figures->names; any that are left off are not recorded
  Ending ending = Ending::kSettled;

  Value operator[](std::string_view name) const;
  std::optional<double> number(std::string_view name) const { return number_of((*this)[name]); }
  // Of a whole figure; 0 if it has no value.
  std::uint64_t count(std::string_view name) const;
};

// A figure through a phase: by round, or by the seconds that the series "second" lists.
struct Series {
  std::string_view name;
  std::optional<std::vector<std::uint64_t>> values;  // nothing if it was not counted
};

// Of several phases, one after another. Figures that describe a moment are left out.
Record total_of(std::span<const Record* const> phases);

struct DestinationRecord : Record {
  RouterId destination = kNoRouter;
};

struct PhaseRecord : Record {
  std::vector<RouterId> counting_toward;  // the first few of the counting destinations
  std::vector<Series> series;
  std::uint64_t series_step_seconds = 1;          // more where a very long phase was coarsened
  std::vector<DestinationRecord> by_destination;  // if they were wanted
  std::optional<Journey> journey;                 // of a packet through real routers
};

// `version` is the round model's figures_version.
PhaseRecord record_of(const PhaseResult& phase, unsigned version);
Record record_of(const FailureResult& row, unsigned version);
PhaseRecord record_of(const rip::PhaseFigures& phase);
PhaseRecord record_of(const MeasuredPhase& phase);

// From a phase or a row of a saved result.
Record record_from_json(const Json& saved, const FigureSet& figures);

}  // namespace dvbench::study
