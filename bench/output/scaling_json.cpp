#include "bench/output/scaling_json.h"

#include "bench/output/record_json.h"

namespace dvbench::output {

void add_scaling(Json& json, const study::Scaling& scaling) {
  json["finished"] = scaling.finished;
  if (const auto sample = scaling.sample()) {
    json["sample"] = {{"destinations", *sample}, {"rounds_is_lower_bound", true}};
  }
  json["points"] = json["fits"] = Json::array();
  for (const study::ScalePoint& point : scaling.points) {
    json["points"].push_back({{"family", point.family},
                              {"routers", point.routers},
                              {"links", point.links},
                              {"infinity", point.infinity},
                              {"rounds", point.rounds},
                              {"routes", point.routes},
                              {"seconds", point.seconds},
                              {"routes_per_second", point.routes_per_second()},
                              {"relaxations", point.relaxations},
                              {"peak_memory_bytes", point.peak_memory},
                              {"sampled_destinations", or_null(point.sampled_destinations)}});
    if (point.by_policy.size() == 1) continue;
    for (const study::DigestRow& row : point.by_policy) {
      Json& policies = json["points"].back()["policies"];
      add_figures(policies.emplace_back(Json{{"policy", name_of(row.policy)}}), row);
    }
  }
  for (const study::ScaleFit& fit : scaling.fits) {
    json["fits"].push_back({{"family", fit.family},
                            {"seconds", or_null(fit.seconds)},
                            {"peak_memory_bytes", or_null(fit.peak_memory)},
                            {"rounds", or_null(fit.rounds)}});
  }
}

}  // namespace dvbench::output
