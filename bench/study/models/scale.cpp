#include <utility>

#include "bench/study/analysis/statistics.h"
#include "bench/study/ensemble/digest.h"
#include "bench/study/ensemble/plan.h"
#include "bench/study/ensemble/saved_runs.h"
#include "bench/study/models/models.h"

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

void add_point(Scaling& scaling, const RunDigest& run) {
  const std::string& family = run.family;
  const Record& cold_start = run.rows.front();
  scaling.points.push_back({family, run.routers, run.links, run.infinity,
                            cold_start.count("rounds"), cold_start.count("reachable"), run.seconds,
                            run.relaxations, run.peak_memory, run.sampled_destinations, run.rows});
  if (scaling.fits.empty() || scaling.fits.back().family != family) scaling.fits.emplace_back();
  scaling.fits.back() = {family, exponent_of(scaling, family, &ScalePoint::seconds),
                         exponent_of(scaling, family, &ScalePoint::peak_memory),
                         exponent_of(scaling, family, &ScalePoint::rounds)};
}

}  // namespace

Result run_scale(const Spec& spec, const Context& context) {
  Result result = begin_result(spec, context);
  Scaling& scaling = result.scaling.emplace();
  const std::vector<Spec> points = specs_of_sizes(spec);
  SavedRuns saved(spec, result, context);
  std::vector<RunDigest> runs = saved.take_runs();
  for (std::size_t number = 0; number < points.size(); ++number) {
    if (number == runs.size()) {
      reset_peak_memory();
      Result one = run_once(points[number], context);
      if (one.runs.front().trials.front().given_up) {
        // It stays as the result's own run, so that the verdict can say what failed.
        one.spec = std::move(result.spec);
        one.command = std::move(result.command);
        one.scaling = std::move(scaling);
        return one;
      }
      runs.push_back(digest_of(one, number, one.network.recipe->family));
      saved.save(runs, 0);
    }
    add_point(scaling, runs[number]);
    if (context.on_partial_result) context.on_partial_result(result);
  }
  scaling.finished = true;
  return result;
}

}  // namespace dvbench::study
