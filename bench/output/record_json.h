#pragma once

// The JSON of a phase and its figures, which runs, sweeps and sizes share.

#include <cstddef>
#include <variant>

#include "bench/output/json_values.h"

namespace dvbench::output {

// Calls visit(name, json) for each figure that was recorded.
template <typename Visit>
void for_each_figure(const Record& record, const Visit& visit) {
  for (std::size_t index = 0; index < record.values.size(); ++index) {
    if (std::holds_alternative<study::NotRecorded>(record.values[index])) continue;
    visit(record.figures->names[index], value_json(record.values[index]));
  }
}

void add_figures(Json& json, const Record& record);
// Its figures, how it ended, and toward what it counted.
void add_record(Json& json, const Result& result, const study::PhaseRecord& record);

Json split_json(const study::Split& split, const RouterNames& names);
// The object of a phase, so far with only its events, and any stated time or split.
Json phase_head(const Result& result, std::size_t phase);

}  // namespace dvbench::output
