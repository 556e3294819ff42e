#include "bench/study/saved_result.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bench/study/run.h"
#include "bench/study/setup.h"
#include "bench/study/spec/forms.h"
#include "bench/study/system/checksum.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"

namespace dvbench::study {
namespace {

Spec spec_of_words(const Json& command) {
  if (!command.is_array() || command.empty() ||
      !std::all_of(command.begin(), command.end(), std::mem_fn(&Json::is_string))) {
    throw Error("it is missing, or no list of words");
  }
  return spec_from_command(command);
}

// By way of its command, which has the one rule on what a result may hold.
Spec recorded_spec(const Json& json) { return spec_from_command(command_of(spec_from_json(json))); }

bool has_same_changes(const Json& runs, const std::vector<Recording>& recordings) {
  return std::ranges::equal(runs, recordings, [](const Json& run, const Recording& recording) {
    const Json& phases = run["phases"];
    return phases.size() <= recording.size() &&
           std::equal(phases.begin(), phases.end(), recording.begin(),
                      [](const Json& saved, const RecordedPhase& recorded) {
                        return saved["route_changes"] == recorded.route_changes;
                      });
  });
}

}  // namespace

SavedResult::SavedResult(const std::string& path)
    : path_(path), json_(parse_result(read_bytes(path), source_name(path))) {}

Spec SavedResult::spec() const {
  const char* member = "command";
  try {
    Spec spec;
    // The command is checked even beside a spec, since it is shown and given to other programs.
    if (json_.contains(member) || !json_.contains("spec")) {
      spec = spec_of_words(json_.value(member, Json()));
    }
    if (json_.contains("spec")) spec = recorded_spec(json_.at(member = "spec"));
    if (spec.kind == Kind::kTrace || spec.kind == Kind::kLive) {
      throw Error("only run, compare, sweep and scale can be");
    }
    if (spec.kind != Kind::kScale && !spec.network.nodes && !spec.network.input) {
      throw Error("its network was given in memory, and not by a recipe or a file");
    }
    return spec;
  } catch (const Error& error) {
    throw Error(fmt::format("the \"{}\" in {} cannot be repeated: {}", member, source_name(path_),
                            error.what()));
  }
}

std::vector<std::string> SavedResult::command() const {
  return json_.value("command", command_of(spec()));
}

Result SavedResult::repeat(Context context) const {
  const Spec saved = spec();
  if (saved.network.input)
    context.input_path = std::filesystem::path(folder()) / *saved.network.input;
  // The notes of the run were given when it was first made.
  const auto note = std::exchange(context.on_note, {});
  Result result;
  try {
    result = run(saved, context);
  } catch (const Error& error) {
    throw Error(fmt::format("could not repeat {}: {}", source_name(path_), error.what()));
  }
  result.command = command();
  if (note && result.network.file && input_member("sha256") != result.network.file->sha256) {
    note(fmt::format("the input file of {} has changed since it was saved", path_));
  }
  return result;
}

Replay SavedResult::replay(Context context) const {
  // Ample for a network that can be drawn.
  constexpr std::uint64_t kMostMemory = 256 << 20;
  try {
    const Json& topology = json_["topology"];
    check_drawable(topology["routers"], topology["links"]);
    context.input_path = unchanged_input();
    Spec saved = spec();
    saved.resources = {.max_memory = kMostMemory};
    Setup setup = prepare(saved, load_network(saved, context), context);
    if (topology["routers"] != setup.result.network.routers) {
      throw Error("the result's command gives another network than the result describes");
    }
    setup.result.infinity = json_["infinity"];
    Replay replay = record_replay(setup);
    if (replay.omitted.empty() && !has_same_changes(json_["runs"], replay.recordings)) {
      throw Error("repeating the run gave other figures than the result has");
    }
    return replay;
  } catch (const Error& error) {
    return {error.what()};
  }
}

std::string SavedResult::input_member(const std::string& name) const {
  const Json::json_pointer pointer("/topology/input/" + name);
  if (!json_.contains(pointer) || !json_.at(pointer).is_string()) return {};
  return json_.at(pointer);
}

std::string SavedResult::input_path() const {
  if (std::string path = input_member("path"); path != "-") return path;
  throw Error(fmt::format(
      "the network of {} came from standard input, so it cannot be read again; use ‹input=FILE›",
      source_name(path_)));
}

std::string SavedResult::folder() const {
  const std::string input = input_path();
  if (input.empty() || std::filesystem::exists(input)) return {};
  const std::filesystem::path beside = std::filesystem::path(path_).parent_path();
  if (std::filesystem::exists(beside / input)) return beside;
  throw Error(fmt::format(
      "{}, the input file of {}, has gone; it is looked for from here and from the result's folder",
      input, path_));
}

std::vector<std::string> SavedResult::input_candidates() const {
  const std::filesystem::path input = input_member("path");
  const std::filesystem::path beside = std::filesystem::path(path_).parent_path();
  std::vector<std::string> candidates;
  for (const std::filesystem::path& path : {input, beside / input, beside / input.filename()}) {
    std::error_code unreadable;
    if (std::filesystem::is_regular_file(path, unreadable)) candidates.push_back(path);
  }
  return candidates;
}

std::string SavedResult::unchanged_input() const {
  const std::string input = input_path();
  if (input.empty()) return {};
  const std::vector<std::string> candidates = input_candidates();
  for (const std::string& path : candidates) {
    if (input_member("sha256") == sha256_of(read_bytes(path))) return path;
  }
  throw Error(
      fmt::format("the input file {} has {}", input,
                  candidates.empty() ? "gone; put it beside the result" : "changed since the run"));
}

}  // namespace dvbench::study
