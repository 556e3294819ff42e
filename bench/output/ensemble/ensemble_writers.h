#pragma once

// What each format has to say of an ensemble alone. Its usual writer calls these.

#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "bench/output/study_types.h"
#include "bench/output/text/layout.h"
#include "bench/study/analysis/ensemble_summary.h"

namespace dvbench::output {

// rows.cpp: one for each family, size, seed, policy and phase.
void write_ensemble_csv(std::ostream& out, const Result& result);
void for_each_row_json(const Result& result, const std::function<void(Json)>& visit);
// As the last member of a document, with a row a line.
void write_rows_json(std::ostream& out, const Result& result);

// summary_json.cpp: all but the rows.
void add_ensemble_summary(Json& json, const Result& result);

// summary_text.cpp
std::string ensemble_networks_text(const Result& result);
std::string ensemble_seeds_text(const Result& result);
std::string ensemble_infinity_text(const Result& result);
void write_ensemble(TextLayout& layout, const Result& result);

// sentences.cpp; see text/verdicts.h.
std::vector<std::string> group_verdict(const Result& result, const study::RunGroup& group);
std::vector<std::string> ensemble_cautions(const Result& result);
std::vector<std::string> ensemble_faults(const Result& result);
// "rounds", "outage" or "updates": as the tables of a single run call it.
std::string figure_title(const Result& result, std::string_view figure);

}  // namespace dvbench::output
