#include <fmt/core.h>

#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "bench/study/analysis/sweep_summary.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

std::string rounds_cell(const Result& result, std::uint64_t rounds) {
  const std::uint32_t limit = result.round_options.max_rounds;
  return rounds > limit ? "> " + grouped(limit) : figure_text(result, "rounds", rounds);
}

void write_policy_summaries(TextLayout& layout, const Result& result) {
  layout.heading("Rounds to converge, and the share of failures that loop or count to infinity");
  Rows rows{{"policy", "median", "95th percentile", "worst", "loop", "count"}};
  for (const study::PolicySummary& summary : study::summarise(result)) {
    const auto share = [&](std::uint64_t part) {
      return (summary.unconverged == 0 ? "" : ">= ") +
             percent(static_cast<double>(part) / static_cast<double>(summary.failures));
    };
    rows.push_back(
        {std::string(name_of(summary.policy)), rounds_cell(result, summary.median_rounds),
         rounds_cell(result, summary.p95_rounds), rounds_cell(result, summary.worst_rounds),
         share(summary.looping), share(summary.counting)});
  }
  layout.table(rows);
}

void write_worst_failures(TextLayout& layout, const Result& result) {
  const study::Sweep& sweep = *result.sweep;
  const std::size_t policies = result.policies.size();
  layout.heading("The worst failures, in rounds");
  Rows rows{study::names_of(result.policies)};
  rows.front().insert(rows.front().begin(), "failure");
  for (const std::size_t first : study::worst_failures(sweep, policies, 10)) {
    rows.push_back({labelled_phase(sweep.failures[first / policies], result.names)});
    for (const Record& row : std::span(sweep.rows).subspan(first, policies)) {
      rows.back().push_back(
          rounds_cell(result, row.number("rounds") ? row.count("rounds") : UINT64_MAX));
    }
  }
  layout.table(rows);
}

}  // namespace

void write_sweep(TextLayout& layout, const Result& result) {
  const study::Sweep& sweep = *result.sweep;
  const std::string all = counted(sweep.possible_failures, name_of(*result.spec.events.each));
  layout.field("Failures",
               sweep.failures.size() < sweep.possible_failures
                   ? fmt::format("a sample of {} of the {}", grouped(sweep.failures.size()), all)
                   : "each of " + all);
  write_policy_summaries(layout, result);
  write_worst_failures(layout, result);
}

}  // namespace dvbench::output
