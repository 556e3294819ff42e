#include <fmt/core.h>

#include <span>

#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "bench/study/analysis/sweep_summary.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::PolicySummary;

std::string duration_cell(const Result& result, const study::Value& duration) {
  const double limit = study::duration_limit(result);
  if (study::number_of(duration).value_or(limit + 1) <= limit) {
    return figure_text(result, result.figures().duration, duration);
  }
  return "> " + (result.model == study::Model::kRip ? seconds_text(limit)
                                                    : grouped(result.round_options.max_rounds));
}

void write_losses(TextLayout& layout, const Result& result, const std::vector<PolicySummary>& all) {
  Rows rows{{"policy", "median", "95th percentile", "worst", "total"}};
  for (const PolicySummary& summary : all) {
    const auto& [median, p95, worst, total] = summary.loss;
    if (!study::number_of(worst)) continue;
    rows.push_back({std::string(name_of(summary.policy))});
    // A row that gave up has no figure, so it would otherwise flatter its policy.
    const std::string bound = summary.unconverged == 0 ? "" : ">= ";
    for (const study::Value& value : {median, p95}) {
      rows.back().push_back(figure_text(result, result.figures().loss, value));
    }
    for (const study::Value& value : {worst, total}) {
      rows.back().push_back(bound + figure_text(result, result.figures().loss, value));
    }
  }
  if (rows.size() == 1) return;
  layout.heading(fmt::format("Traffic lost, in {}", loss_unit(result)));
  layout.table(rows);
}

void write_durations(TextLayout& layout, const Result& result,
                     const std::vector<PolicySummary>& all) {
  layout.heading(fmt::format("{} to converge, and the share of failures that loop or count upward",
                             result.model == study::Model::kRip ? "Seconds" : "Rounds"));
  Rows rows{{"policy", "median", "95th percentile", "worst", "loop", "count"}};
  for (const PolicySummary& summary : all) {
    const auto share = [&](std::uint64_t part) {
      return (summary.unconverged == 0 ? "" : ">= ") +
             percent(static_cast<double>(part) / static_cast<double>(summary.failures));
    };
    rows.push_back(
        {std::string(name_of(summary.policy)), duration_cell(result, summary.duration.median),
         duration_cell(result, summary.duration.p95), duration_cell(result, summary.duration.worst),
         share(summary.looping), share(summary.counting)});
  }
  layout.table(rows);
}

std::string ranked_cell(const Result& result, const Record& row, std::string_view figure) {
  if (row.ending != study::Ending::kUnsettled) return figure_text(result, figure, row[figure]);
  return figure == result.figures().duration ? duration_cell(result, study::Unknown()) : "given up";
}

// "80+5+2"
std::string sizes_cell(const study::Split& split) {
  constexpr std::size_t kMostSizes = 3;
  std::vector<std::string> sizes;
  for (const RouterId size : split.sizes) {
    if (sizes.size() < kMostSizes) sizes.push_back(grouped(size));
  }
  return joined(sizes, "+") +
         (split.parts > sizes.size() ? fmt::format("+... ({})", grouped(split.parts)) : "");
}

void write_ranked(TextLayout& layout, const Result& result, std::string_view figure,
                  const std::vector<study::RankedFailure>& ranked) {
  const study::Sweep& sweep = *result.sweep;
  const std::size_t policies = result.policies.size();
  const bool cuts = sweep.splits.contains(ranked.front().failure);
  Rows rows{{"failure"}};
  if (cuts) rows.front() = {"failure", "cuts off", "parts"};
  for (const Policy policy : result.policies) rows.front().emplace_back(name_of(policy));
  for (const auto& [failure, alike] : ranked) {
    rows.push_back({labelled_phase(sweep.failures[failure], result.names) +
                    (alike == 0 ? "" : fmt::format(", and {} alike", grouped(alike)))});
    if (cuts) {
      const study::Split& split = sweep.splits.at(failure);
      rows.back().push_back(some_routers(result, {split.cut_off.front()}, split.cut_off_routers));
      rows.back().push_back(sizes_cell(split));
    }
    for (const Record& row : std::span(sweep.rows).subspan(failure * policies, policies)) {
      rows.back().push_back(ranked_cell(result, row, figure));
    }
  }
  layout.table(rows, cuts ? 3 : 1);
}

std::string failures_text(const Result& result) {
  const study::Sweep& sweep = *result.sweep;
  const std::optional<study::Each> each = result.spec.events.each;
  const std::string all =
      counted(sweep.possible_failures, each ? name_of(*each) : "listed failure") +
      (each == study::Each::kPair ? " of links" : "");
  std::string text =
      sweep.failures.size() < sweep.possible_failures
          ? fmt::format("a sample of {} of the {}", grouped(sweep.failures.size()), all)
          : "each of " + all;
  if (result.phases.size() == 2) return text + ", after " + phase_heading(result, 1);
  if (result.phases.size() > 2)
    return text + ", after " + counted(result.phases.size() - 1, "phase");
  return text;
}

}  // namespace

void write_sweep(TextLayout& layout, const Result& result) {
  constexpr std::size_t kMostRows = 10;
  layout.field("Failures", failures_text(result));
  const std::vector<PolicySummary> summaries = study::summarise(result);
  write_losses(layout, result, summaries);
  write_durations(layout, result, summaries);
  const study::Ranking ranking = study::rank_failures(result, kMostRows);
  const std::string figure = ranking.figure == result.figures().loss
                                 ? fmt::format("traffic lost, in {}", loss_unit(result))
                                 : ranking.figure;
  if (!ranking.cuts.empty()) {
    layout.heading("The failures that split the network, with " + figure);
    write_ranked(layout, result, ranking.figure, ranking.cuts);
  }
  if (!ranking.worst.empty()) {
    layout.heading(
        fmt::format("The worst {}failures, by {}", ranking.cuts.empty() ? "" : "other ", figure));
    write_ranked(layout, result, ranking.figure, ranking.worst);
  }
}

}  // namespace dvbench::output
