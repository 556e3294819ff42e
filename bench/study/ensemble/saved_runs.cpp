#include "bench/study/ensemble/saved_runs.h"

#include <fmt/core.h>

#include "bench/study/spec/forms.h"
#include "bench/study/system/checksum.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

// Covers all that decides a figure, and nothing that only decides the speed.
std::uint64_t study_fingerprint(const Result& begun) {
  Json settings = spec_json(begun.spec);
  for (const char* const name : {"threads", "isa", "kernel", "narrow_tiles", "input"}) {
    settings.erase(name);
  }
  std::string text = json_text(settings);
  for (const std::string_view name : begun.figures().names) text += name;
  if (begun.network.file) text += begun.network.file->sha256;
  if (const auto& topology = begun.spec.network.in_memory) {
    const Network& network = topology->network;
    text += std::to_string(network.routers());
    for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
      text +=
          fmt::format(",{} {} {}", network.owner(arc), network.neighbour(arc), network.cost(arc));
    }
  }
  return std::stoull(sha256_of(text).substr(0, 16), nullptr, 16);
}

// Each part of a run is saved as the list of its members.

Json saved_form(const Episode& episode) {
  Json events = Json::array();
  for (const Event& event : episode.events.events) {
    events.push_back({static_cast<unsigned>(event.kind), event.a, event.b, event.cost});
  }
  const std::optional<double> at = episode.events.at_seconds;
  return {episode.phase, events, at ? Json(*at) : Json(), episode.parts, episode.cut_off_routers};
}

Episode saved_episode(const Json& saved) {
  Episode episode{saved.at(0), {}, saved.at(3), saved.at(4)};
  for (const Json& event : saved.at(1)) {
    episode.events.events.push_back(
        {kEventKinds.at(event.at(0)).kind, event.at(1), event.at(2), event.at(3)});
  }
  if (!saved.at(2).is_null()) episode.events.at_seconds = saved.at(2).get<double>();
  return episode;
}

// False stands for a figure that was not recorded.
Json saved_form(const DigestRow& row) {
  Json values = Json::array();
  for (const Value& value : row.values) {
    Json& saved = values.emplace_back();
    if (std::holds_alternative<NotRecorded>(value)) saved = false;
    if (const auto* whole = std::get_if<std::uint64_t>(&value)) saved = *whole;
    if (const auto* real = std::get_if<double>(&value)) saved = *real;
  }
  return {values,      static_cast<unsigned>(row.ending),
          row.episode, static_cast<unsigned>(row.policy),
          row.trial,   row.seconds};
}

DigestRow saved_row(const Json& saved, const FigureSet& figures) {
  Record record{&figures, {}, static_cast<Ending>(saved.at(1).get<unsigned>())};
  for (const Json& json : saved.at(0)) {
    Value& value = record.values.emplace_back();
    if (json.is_null()) value = Unknown();
    if (json.is_number_unsigned()) value = json.get<std::uint64_t>();
    if (json.is_number_float()) value = json.get<double>();
  }
  return {std::move(record), saved.at(2), static_cast<Policy>(saved.at(3).get<unsigned>()),
          saved.at(4), saved.at(5)};
}

Json saved_form(const RunDigest& run) {
  Json json{{"number", run.number},
            {"family", run.family},
            {"routers", run.routers},
            {"links", run.links},
            {"seed", run.seed},
            {"infinity", run.infinity},
            {"seconds", run.seconds},
            {"relaxations", run.relaxations},
            {"peak_memory", run.peak_memory}};
  if (run.sampled_destinations) json["sample"] = *run.sampled_destinations;
  if (run.verification) json["verified"] = run.verification->routes;
  if (run.verification && run.verification->fault) json["fault"] = *run.verification->fault;
  for (const Episode& episode : run.episodes) json["episodes"].push_back(saved_form(episode));
  for (const DigestRow& row : run.rows) json["rows"].push_back(saved_form(row));
  return json;
}

RunDigest saved_run(const Json& saved, const FigureSet& figures) {
  RunDigest run{.number = saved.at("number"),
                .family = saved.at("family"),
                .routers = saved.at("routers"),
                .links = saved.at("links"),
                .seed = saved.at("seed"),
                .infinity = saved.at("infinity"),
                .seconds = saved.at("seconds"),
                .relaxations = saved.at("relaxations"),
                .peak_memory = saved.at("peak_memory")};
  if (saved.contains("sample")) run.sampled_destinations = saved["sample"].get<std::uint64_t>();
  if (saved.contains("verified")) run.verification = Verification{saved["verified"]};
  if (saved.contains("fault")) run.verification.value().fault = saved["fault"].get<std::string>();
  for (const Json& episode : saved.at("episodes")) run.episodes.push_back(saved_episode(episode));
  for (const Json& row : saved.at("rows")) run.rows.push_back(saved_row(row, figures));
  return run;
}

}  // namespace

SavedRuns::SavedRuns(const Spec& spec, const Result& begun, const Context& context) {
  if (!spec.resources.checkpoint) return;
  checkpoint_.emplace(*spec.resources.checkpoint);
  fingerprint_ = study_fingerprint(begun);
  if (checkpoint_->resume(fingerprint_, [&](auto lines) { load(lines, begun.figures()); })) {
    context.note(fmt::format("resuming from {}, which has {}", checkpoint_->path(),
                             counted(runs_.size(), "finished run")));
  }
}

// The seconds spent so far, and then a line of JSON for each run.
void SavedRuns::load(std::string_view lines, const FigureSet& figures) {
  const auto next = [&] {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    return Json::parse(line);
  };
  try {
    earlier_seconds_ = next();
    while (!lines.empty()) runs_.push_back(saved_run(next(), figures));
  } catch (const Json::exception& error) {
    throw Error(error.what());
  }
}

void SavedRuns::save(const std::vector<RunDigest>& runs, double seconds) const {
  if (!checkpoint_) return;
  std::string lines = json_text(seconds) + '\n';
  for (const RunDigest& run : runs) lines += json_text(saved_form(run)) + '\n';
  checkpoint_->save(fingerprint_, lines);
}

void SavedRuns::note_interruption(const Context& context) const {
  context.note(checkpoint_ ? fmt::format("the finished runs are saved in {}; the same command "
                                         "resumes",
                                         checkpoint_->path())
                           : "the result has the runs that finished; with ‹checkpoint=FILE›, a "
                             "study resumes where it stopped");
}

}  // namespace dvbench::study
