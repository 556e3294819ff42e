#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/json_values.h"
#include "bench/output/text/verdicts.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

void add_estimate(Json& json, const char* name, const study::MeanEstimate& estimate) {
  const auto& [mean, margin] = estimate;
  json[name] = mean;
  json["low"] = margin ? Json(mean - *margin) : Json();
  json["high"] = margin ? Json(mean + *margin) : Json();
}

Json pooled_json(const study::PooledPolicy& policy) {
  Json figures = Json::object();
  for (const study::PooledFigure& figure : policy.figures) {
    Json& json = figures[figure.name] = {{"n", figure.seeds}, {"median", figure.median}};
    add_estimate(json, "mean", figure.estimate);
    json["worst"] = figure.worst;
  }
  return {{"policy", name_of(policy.policy)},
          {"unconverged", policy.unconverged},
          {"figures", std::move(figures)}};
}

Json comparison_json(const study::PairedComparison& comparison) {
  Json json{{"a", name_of(comparison.a)},
            {"b", name_of(comparison.b)},
            {"pairs", comparison.pairs},
            {"a_lower", comparison.a_lower},
            {"b_lower", comparison.b_lower}};
  add_estimate(json, "mean_difference", comparison.difference);
  json["p"] = comparison.p;
  json["p_adjusted"] = comparison.p_adjusted;
  json["lower"] = comparison.lower ? Json(name_of(*comparison.lower)) : Json();
  return json;
}

Json group_json(const Result& result, const study::RunGroup& group) {
  Json json{{"family", group.family},
            {"routers", group.routers},
            {"phase", group.phase},
            {"split", group.split},
            {"seeds", group.seeds},
            {"infinity", {{"min", group.least_infinity}, {"max", group.most_infinity}}},
            {"verdict", joined(group_verdict(result, group), " ")}};
  if (result.spec.kind == study::Kind::kSweep) json["failures"] = group.episodes;
  for (const study::PooledPolicy& policy : group.policies) {
    json["policies"].push_back(pooled_json(policy));
  }
  Json& comparisons = json["comparisons"] = Json::object();
  for (const study::PairedComparison& comparison : group.comparisons) {
    comparisons[comparison.figure].push_back(comparison_json(comparison));
  }
  return json;
}

Json growth_json(const study::GrowthFit& fit, const std::vector<std::string_view>& figures) {
  Json exponents = Json::object();
  for (std::size_t index = 0; index < figures.size(); ++index) {
    exponents[figures[index]] = or_null(fit.exponents[index]);
  }
  return {{"family", fit.family},
          {"phase", fit.phase},
          {"split", fit.split},
          {"policy", name_of(fit.policy)},
          {"exponents", std::move(exponents)}};
}

}  // namespace

void add_ensemble_summary(Json& json, const Result& result) {
  const study::Ensemble& ensemble = *result.ensemble;
  const study::EnsembleSummary summary = study::summarise_ensemble(result);
  const study::Performance& performance = result.performance;
  json["model"] = name_of(result.model);
  json["finished"] = ensemble.finished();
  json["planned_runs"] = ensemble.planned_runs;
  json["finished_runs"] = ensemble.runs.size();
  json["seeds"] = ensemble.seeds;
  json["policies"] = study::names_of(result.policies);
  json["phases"] = ensemble.phase_titles;
  json["headline_phase"] = summary.headline_phase;
  json["figures"] = summary.figures;
  if (const auto sample = ensemble.sample()) {
    json["sample"] = {{"destinations", *sample}, {"rounds_is_lower_bound", true}};
  }
  json["execution"] = {{"seconds", performance.seconds},
                       {"threads", performance.threads},
                       {"isa", name_of(performance.isa)},
                       {"peak_memory_bytes", performance.peak_memory},
                       {"resumed", performance.resumed}};
  if (result.model == study::Model::kRounds) {
    json["execution"]["relaxations"] = performance.relaxations;
  }
  json["cautions"] = flagged_json(cautions(result, study::judge(result)));
  json["groups"] = Json::array();
  for (const study::RunGroup& group : summary.groups) {
    json["groups"].push_back(group_json(result, group));
  }
  json["growth"] = Json::array();
  for (const study::GrowthFit& fit : summary.growth) {
    json["growth"].push_back(growth_json(fit, summary.figures));
  }
}

}  // namespace dvbench::output
