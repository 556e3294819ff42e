#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/text/phrases.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using Cells = std::vector<std::string>;

// With the decimals that give `like` three digits, and at most three.
std::string digits_like(double number, double like) {
  if (like >= 99.95) return grouped(static_cast<std::uint64_t>(std::llround(number)));
  return fmt::format("{:.{}f}", number, like >= 9.995 ? 1 : (like >= 1 ? 2 : 3));
}

std::string short_number(double number) {
  return digits_like(number, number == std::floor(number) ? 100 : number);
}

std::string estimate_text(const study::MeanEstimate& estimate) {
  const auto& [mean, margin] = estimate;
  if (!margin) return short_number(mean);
  if (*margin == 0) return short_number(mean) + " ± 0";
  return fmt::format("{} ± {}", digits_like(mean, mean), digits_like(*margin, mean));
}

// The tables of one phase.
class PooledTables {
 public:
  PooledTables(const Result& result, const study::EnsembleSummary& summary, std::size_t phase)
      : result_(result), figures_(study::leading_figures(result, phase)) {
    for (const study::RunGroup& group : summary.groups) {
      if (group.phase == phase) groups_.push_back(&group);
    }
  }

  bool empty() const { return groups_.empty(); }

  bool policies_agree() const {
    return std::ranges::all_of(groups_, [&](const study::RunGroup* group) {
      const auto differs = [&](const study::PairedComparison& pair) {
        return pair.a_lower + pair.b_lower != 0 && std::ranges::count(figures_, pair.figure) != 0;
      };
      const bool all_converged = std::ranges::none_of(
          group->policies, [](auto& policy) { return policy.unconverged != 0; });
      return group->policies.size() == 1 ||
             (all_converged && std::ranges::none_of(group->comparisons, differs));
    });
  }

  void write_by_network(TextLayout& layout) const {
    Rows rows = titles({"network", "seeds"});
    for (const study::RunGroup* group : groups_) {
      std::string name = group->split ? "split" : "whole";
      if (result_.network.recipe) {
        name = fmt::format("{} {}{}", group->family, grouped(group->routers),
                           group->split ? ", split" : "");
      }
      rows.push_back(with_figures({name, grouped(group->seeds)}, group->policies.front()));
    }
    layout.table(rows);
    if (result_.policies.size() > 1) layout.paragraph("These are the same under every policy.", 2);
  }

  void write_by_policy(TextLayout& layout) const {
    for (const study::RunGroup* group : groups_) {
      if (group != groups_.front()) layout.gap();
      layout.paragraph(caption(*group), 2);
      Rows rows = titles({"policy"});
      for (const study::PooledPolicy& policy : group->policies) {
        rows.push_back(with_figures({std::string(name_of(policy.policy))}, policy));
      }
      layout.table(rows);
      if (result_.ensemble->seeds.size() == 1) continue;
      for (const std::string& line : group_verdict(result_, *group)) layout.paragraph(line, 2);
    }
  }

 private:
  std::string caption(const study::RunGroup& group) const {
    const bool sweep = result_.spec.kind == study::Kind::kSweep;
    const std::string network =
        fmt::format("{}, {}: ", group.family, counted(group.routers, "router"));
    return fmt::format("{}{}{}{}", result_.network.recipe ? network : "",
                       sweep ? counted(group.episodes, "failure") + " over " : "",
                       counted(group.seeds, "seed"),
                       group.split ? ", in which the network split" : "");
  }

  // With one row to a cell, a figure needs only one column.
  bool has_spread() const {
    return result_.ensemble->seeds.size() > 1 || result_.rip_options.trials > 1 ||
           result_.spec.kind == study::Kind::kSweep;
  }

  Rows titles(const Cells& first) const {
    Rows rows{has_spread() ? Cells(first.size()) : first};
    if (has_spread()) rows.push_back(first);
    for (const std::string_view figure : figures_) {
      rows.front().push_back(figure_title(result_, figure));
      if (!has_spread()) continue;
      rows.front().resize(rows.front().size() + 2);
      rows.back().insert(rows.back().end(), {"median", "mean", "worst"});
    }
    return rows;
  }

  Cells with_figures(Cells cells, const study::PooledPolicy& policy) const {
    for (const std::string_view name : figures_) {
      const study::PooledFigure* const figure = policy.find(name);
      if (figure == nullptr) {
        cells.resize(cells.size() + (has_spread() ? 3 : 1), "-");
        continue;
      }
      cells.push_back(short_number(figure->median));
      if (!has_spread()) continue;
      cells.insert(cells.end(), {estimate_text(figure->estimate), short_number(figure->worst)});
    }
    return cells;
  }

  const Result& result_;
  std::vector<std::string_view> figures_;
  std::vector<const study::RunGroup*> groups_;
};

void write_growth(TextLayout& layout, const Result& result, const study::EnsembleSummary& summary) {
  const std::vector<std::string_view> figures =
      study::leading_figures(result, summary.headline_phase);
  Rows rows{{"family", "policy"}};
  for (const std::string_view figure : figures) rows[0].push_back(figure_title(result, figure));
  for (const study::GrowthFit& fit : summary.growth) {
    if (fit.phase != summary.headline_phase) continue;
    rows.push_back({fit.family + (fit.split ? ", split" : ""), std::string(name_of(fit.policy))});
    for (const std::string_view figure : figures) {
      const auto index = static_cast<std::size_t>(std::ranges::find(summary.figures, figure) -
                                                  summary.figures.begin());
      const bool fitted = index < fit.exponents.size() && fit.exponents[index];
      rows.back().push_back(fitted ? fmt::format("{:.2f}", *fit.exponents[index]) : "-");
    }
  }
  if (rows.size() == 1) return;
  layout.heading(fmt::format("Growth in phase {}: each mean goes as the routers to this power",
                             summary.headline_phase));
  layout.table(rows, 2);
}

void write_method(TextLayout& layout, const Result& result) {
  const bool sweep = result.spec.kind == study::Kind::kSweep;
  Cells sentences;
  if (sweep || result.rip_options.trials > 1) {
    sentences.push_back(
        fmt::format("A seed counts once, with the mean of its {0}s; the worst is "
                    "that of any one {0}.",
                    sweep ? "failure" : "trial"));
  }
  if (result.ensemble->seeds.size() > 1) {
    sentences.emplace_back("A mean has its 95% interval.");
    if (result.policies.size() > 1) {
      sentences.emplace_back(
          "Policies are compared seed by seed, by Wilcoxon's signed-rank test at 5% with Holm's "
          "correction.");
    }
  }
  if (result.model == study::Model::kRip) sentences.emplace_back("Seconds are simulated.");
  if (result.ensemble->phase_titles.size() > 1) {
    sentences.push_back(fmt::format("Outage is traffic lost, in {}.", loss_unit(result)));
  }
  if (sentences.empty()) return;
  layout.gap();
  layout.field("Method", joined(sentences, " "));
}

}  // namespace

std::string ensemble_networks_text(const Result& result) {
  if (!result.network.recipe) return network_text(result);
  Cells families;
  Cells sizes;
  const auto include = [](Cells& list, const std::string& item) {
    if (std::ranges::count(list, item) == 0) list.push_back(item);
  };
  for (const study::RunDigest& run : result.ensemble->runs) {
    const double degree = result.spec.network.degree.value_or(Recipe().degree);
    include(families,
            run.family + (takes_degree(run.family) ? fmt::format(" (degree {})", degree) : ""));
    include(sizes, grouped(run.routers));
  }
  std::string text = fmt::format("{}, of {} routers", listed(families), listed(sizes));
  if (const auto& costs = result.spec.network.costs) {
    text += costs->lowest == costs->highest
                ? fmt::format("; each link costs {}", costs->lowest)
                : fmt::format("; costs {} to {}", costs->lowest, costs->highest);
  }
  return text;
}

std::string ensemble_seeds_text(const Result& result) {
  return fmt::format("{}, making {}", study::seeds_text(result.ensemble->seeds),
                     counted(result.ensemble->planned_runs, "run"));
}

std::string ensemble_infinity_text(const Result& result) {
  if (result.spec.infinity) return std::to_string(*result.spec.infinity);
  const auto [least, most] =
      std::ranges::minmax_element(result.ensemble->runs, {}, &study::RunDigest::infinity);
  if (least->infinity == most->infinity) return fmt::format("{} (auto)", least->infinity);
  return fmt::format("from {} to {} (auto)", least->infinity, most->infinity);
}

void write_ensemble(TextLayout& layout, const Result& result) {
  const study::EnsembleSummary summary = study::summarise_ensemble(result);
  const Cells& titles = result.ensemble->phase_titles;
  for (std::size_t phase = 0; phase < titles.size(); ++phase) {
    const PooledTables tables(result, summary, phase);
    if (tables.empty()) continue;
    layout.heading(fmt::format("Phase {}: {}", phase, titles[phase]));
    tables.policies_agree() ? tables.write_by_network(layout) : tables.write_by_policy(layout);
  }
  write_growth(layout, result, summary);
  write_method(layout, result);
}

}  // namespace dvbench::output
