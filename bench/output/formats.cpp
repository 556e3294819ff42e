#include "bench/output/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bench/study/spec/options.h"
#include "bench/study/spec/values.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::output {

Formats formats_of(study::Kind kind) {
  Formats formats;
  for (const Format* format : kResultFormats) {
    if (kind == study::Kind::kScale && !format->has_scaling) continue;
    if (kind == study::Kind::kLive && !format->has_live) continue;
    formats.push_back(format);
  }
  return formats;
}

std::vector<std::string> names_of(const Formats& formats) {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format* format : formats) names.emplace_back(format->name);
  return names;
}

const Format& format_by_extension(const std::string& path, const Formats& formats) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension.empty()) return *formats.front();
  for (const Format* format : formats) {
    if (std::ranges::count(study::split(format->extensions, ' '), extension) != 0) return *format;
  }
  throw Error(fmt::format("{}: no format here has the extension {}; add ‹format› with one of {}",
                          path, extension, joined(names_of(formats), ", ")));
}

void fit_to_format(study::Spec& spec, const Format& format) {
  study::Extras& wanted = spec.wanted;
  if (!format.has_routes && !(wanted.routers.empty() && wanted.path_ends.empty())) {
    throw Error("‹router› and ‹path› need ‹format=text› or json; for routes as CSV use ‹tables›");
  }
  wanted.replay = format.has_replay && study::find_option(spec.kind, "replay") != nullptr;
}

}  // namespace dvbench::output
