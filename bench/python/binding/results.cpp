#include "bench/python/binding/results.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "bench/output/html/html_writer.h"
#include "bench/output/html/result_shape.h"
#include "bench/output/saved_writers.h"
#include "bench/output/table_writers.h"
#include "bench/output/text/verdicts.h"
#include "bench/study/run.h"
#include "bench/study/saved_result.h"
#include "bench/study/setup.h"
#include "bench/study/spec/values.h"

namespace dvbench::python {
namespace {

using output::Format;

class FreshResult final : public HeldResult {
 public:
  FreshResult(Task& task, Request request)
      : request_(std::move(request)), result_(study::run(request_.spec, request_.context(task))) {
    const study::Verdict verdict = study::judge(result_);
    passed_ = verdict.passed();
    for (const std::string& fault : output::faults(result_, verdict)) task.context().note(fault);
  }

  bool passed() const override { return passed_; }

  std::string destinations_csv() const override {
    if (!request_.spec.wanted.by_destination) {
      throw Error("this result has no figures by destination; run again with by_destination=True");
    }
    std::ostringstream out;
    output::write_destinations_csv(out, result_);
    return std::move(out).str();
  }

 private:
  output::Formats formats() const override { return output::formats_of(result_.spec.kind); }
  study::FileRoles files() const override { return study::files_of(request_.spec); }

  void write(Task& task, std::ostream& out, const Format& format,
             const output::Style& style) const override {
    if (!format.has_replay || result_.runs.empty() || result_.scaling) {
      return format.write(out, result_, style);
    }
    study::Result with_replay = result_;
    with_replay.replay = replay(task);
    format.write(out, with_replay, style);
  }

  // It is found only for a page, since most results never become one.
  study::Replay replay(Task& task) const {
    study::Context context = request_.context(task);
    context.on_note = {};
    try {
      study::check_drawable(result_.network.routers, result_.network.links);
      study::Setup setup =
          study::prepare(result_.spec, study::load_network(result_.spec, context), context);
      setup.result.infinity = result_.infinity;
      return study::record_replay(setup);
    } catch (const Error& error) {
      return {error.what()};
    }
  }

  Request request_;
  study::Result result_;
  bool passed_ = false;
};

class LoadedResult final : public HeldResult {
 public:
  explicit LoadedResult(const std::string& path) : saved_(path) {
    output::check_result_shape(saved_.json(), source_name(path));
  }

  bool passed() const override {
    const study::Json& json = saved_.json();
    for (const char* const list : {"runs", "failures", "rows"}) {
      if (!json.contains(list)) continue;
      for (const study::Json& row : json.at(list)) {
        if (!row.value("converged", true)) return false;
      }
    }
    return json.value("finished", true) &&
           json.value(study::Json::json_pointer("/verification/passed"), true);
  }

  std::string destinations_csv() const override {
    throw Error("a saved result has no figures by destination; run again with by_destination=True");
  }

 private:
  // The JSON lacks the processor times that Google Benchmark's format has.
  output::Formats formats() const override {
    return {&output::kText, &output::kJson, &output::kCsv, &output::kHtml};
  }

  study::FileRoles files() const override {
    study::FileRoles files;
    for (const std::string& path : saved_.input_candidates())
      files.reads(path, "the result's input");
    return files;
  }

  void write(Task& task, std::ostream& out, const Format& format,
             const output::Style& /*style*/) const override {
    const study::Json& json = saved_.json();
    if (&format == &output::kText) return output::write_saved_text(out, json);
    if (&format == &output::kJson) return study::write_document(out, json);
    if (&format == &output::kCsv) return output::write_saved_csv(out, json);
    std::optional<study::Replay> replay;
    if (json.contains("runs")) replay = saved_.replay({.control = &task.control});
    output::write_saved_html(out, json, replay);
  }

  study::SavedResult saved_;
};

}  // namespace

const Format& choose_format(const output::Formats& formats, const std::string& name,
                            const std::string& path) {
  if (name.empty()) return output::format_by_extension(path, formats);
  try {
    return *formats.at(study::parse_choice(name, output::names_of(formats)));
  } catch (const Error& error) {
    throw Error(fmt::format("‹format›: {}", error.what()));
  }
}

std::string HeldResult::text(Task& task, const std::string& format) const {
  std::ostringstream out;
  write(task, out, choose_format(formats(), format, ""), {.spelling = as_keyword});
  return std::move(out).str();
}

void HeldResult::save(Task& task, const std::string& path, const std::string& format) const {
  const Format& chosen = choose_format(formats(), format, path);
  files().writes(path, "‹out›");
  study::OutputFile(path, "‹out›").replace([&](std::ostream& out) {
    write(task, out, chosen, {});
    throw_if_stopped(&task.control);
  });
}

std::shared_ptr<HeldResult> run_study(Task& task, const Request& request) {
  return std::make_shared<FreshResult>(task, request);
}

std::shared_ptr<HeldResult> open_result(const std::string& path) {
  return std::make_shared<LoadedResult>(path);
}

}  // namespace dvbench::python
