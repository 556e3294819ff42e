#include "bench/report/common_parts.h"

#include <fmt/core.h>

#include "bench/report/phrases.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::report {

void write_protocol(Page& page, const std::vector<Policy>& policies, std::string_view remark,
                    Cost infinity, bool automatic) {
  page.field(policies.size() == 1 ? "Policy" : "Policies",
             joined(policy_names(policies), ", ").append(remark));
  page.field("Infinity", fmt::format("{}{}", infinity, automatic ? " (auto)" : ""));
}

void write_cautions(Page& page, const std::vector<std::string>& all) {
  if (!all.empty()) page.gap();
  for (const std::string& caution : all) page.field("Note", caution);
}

void write_verification(Page& page, const std::optional<Verification>& verification) {
  if (!verification) return;
  const auto& [routes, fault] = *verification;
  if (routes == 0 && !fault) return page.field("Verified", "nothing, since nothing converged");
  page.field("Verified", fault
                             ? "FAILED: " + *fault
                             : fmt::format("all {} agree with Dijkstra", counted(routes, "route")));
}

Json phase_head(const Result& result, std::size_t phase) {
  Json json{{"events", Json::array()}};
  for (const Event& event : result.phases[phase].events) {
    json["events"].push_back(event_text(event, result.names));
    if (result.names.has_labels()) json["labels"].push_back(event_labels(event, result.names));
  }
  if (const std::optional<double> at = result.phases[phase].at_seconds) json["at_seconds"] = *at;
  return json;
}

void add_verification(Json& document, const std::optional<Verification>& verification) {
  if (!verification) return;
  const auto& [routes, fault] = *verification;
  document["verification"] = {{"passed", !fault && routes != 0}, {"routes", routes}};
  if (fault) document["verification"]["fault"] = *fault;
}

}  // namespace dvbench::report
