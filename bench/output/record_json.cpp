#include "bench/output/record_json.h"

#include <utility>

#include "bench/output/route_json.h"
#include "bench/output/text/phrases.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {

void add_figures(Json& json, const Record& record) {
  for_each_figure(record,
                  [&](std::string_view name, Json value) { json[name] = std::move(value); });
}

Json split_json(const study::Split& split, const RouterNames& names) {
  Json json{{"parts", split.parts},
            {"sizes", split.sizes},
            {"cut_off_routers", split.cut_off_routers},
            {"cut_off_names", names_json(split.cut_off, names)}};
  if (!names.has_labels()) return json;
  for (const RouterId router : split.cut_off) json["cut_off_labels"].push_back(names.label(router));
  return json;
}

Json phase_head(const Result& result, std::size_t phase) {
  Json json{{"events", Json::array()}};
  for (const Event& event : result.phases[phase].events) {
    json["events"].push_back(event_text(event, result.names));
    if (result.names.has_labels()) json["labels"].push_back(event_labels(event, result.names));
  }
  if (const std::optional<double> at = result.phases[phase].at_seconds) json["at_seconds"] = *at;
  if (result.splits.contains(phase))
    json["split"] = split_json(result.splits.at(phase), result.names);
  return json;
}

void add_record(Json& json, const Result& result, const study::PhaseRecord& record) {
  if (result.model == study::Model::kRip) json["ending"] = name_of(record.ending);
  add_figures(json, record);
  if (!result.is_live()) json["counting_toward"] = names_json(record.counting_toward, result.names);
}

}  // namespace dvbench::output
