#include <utility>

#include "bench/study/analysis/statistics.h"
#include "bench/study/models/models.h"
#include "bench/study/run.h"

namespace dvbench::study {
namespace {

template <typename Figure>
std::optional<double> exponent_of(const Scaling& scaling, const std::string& family,
                                  Figure ScalePoint::*figure) {
  std::vector<double> routers;
  std::vector<double> values;
  for (const ScalePoint& point : scaling.points) {
    if (point.family != family) continue;
    routers.push_back(static_cast<double>(point.routers));
    values.push_back(static_cast<double>(point.*figure));
  }
  return growth_exponent(routers, values);
}

void add_point(Scaling& scaling, const Result& run) {
  const std::string& family = run.network.recipe->family;
  const Record& cold_start = run.runs.front().trials.front().phases.front();
  scaling.points.push_back({family, run.network.routers, run.network.links, run.infinity,
                            cold_start.count("rounds"), cold_start.count("reachable"),
                            run.performance.seconds, run.performance.relaxations,
                            run.performance.peak_memory, run.sample()});
  if (scaling.fits.empty() || scaling.fits.back().family != family) scaling.fits.emplace_back();
  scaling.fits.back() = {family, exponent_of(scaling, family, &ScalePoint::seconds),
                         exponent_of(scaling, family, &ScalePoint::peak_memory),
                         exponent_of(scaling, family, &ScalePoint::rounds)};
}

// A run for each family and size. Throws Error if one of the networks cannot be made.
std::vector<Spec> specs_of_points(const Spec& spec) {
  std::vector<std::string> families = spec.over.families;
  if (families.empty()) families.push_back(Recipe().family);
  std::vector<Spec> points;
  for (const std::string& family : families) {
    for (const RouterId size : spec.over.sizes) {
      Spec& point = points.emplace_back(spec);
      point.kind = Kind::kRun;
      point.over = {};
      point.network.topo = family;
      point.network.nodes = size;
      if (!takes_degree(family)) point.network.degree.reset();
      expected_links(recipe_of(point));
    }
  }
  return points;
}

}  // namespace

Result run_scale(const Spec& spec, const Context& context) {
  Result result = begin_result(spec, context);
  Scaling& scaling = result.scaling.emplace();
  for (const Spec& point : specs_of_points(spec)) {
    reset_peak_memory();
    Result one = run(point, context);
    if (one.runs.front().trials.front().given_up) {
      // It stays as the result's own run, so that the verdict can say what failed.
      one.spec = std::move(result.spec);
      one.command = std::move(result.command);
      one.scaling = std::move(scaling);
      return one;
    }
    add_point(scaling, one);
    if (context.on_partial_result) context.on_partial_result(result);
  }
  scaling.finished = true;
  return result;
}

}  // namespace dvbench::study
