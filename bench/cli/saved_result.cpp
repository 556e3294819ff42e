#include "bench/cli/saved_result.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bench/cli/parser.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"

namespace dvbench::cli {
namespace {

void require_plain_simulation(const std::vector<std::string>& words) {
  const std::string& name = words.front();
  if (name != "run" && name != "compare" && name != "sweep" && name != "scale") {
    throw Error("only run, compare, sweep and scale can be");
  }
  const auto& info = *std::find_if(commands().begin(), commands().end(),
                                   [&](const CommandInfo& known) { return known.name == name; });
  const auto command = info.make();
  Options options;
  command->declare(options);
  if (parse_arguments(info, options, {words.begin() + 1, words.end()}))
    throw Error("it asks for help");
  for (const Option& option : options.all()) {
    if (option.given() && !option.recorded && option.name != "--event") {
      throw Error(fmt::format("it has {}, which dvbench never records", option.name));
    }
  }
}

}  // namespace

SavedResult::SavedResult(const std::string& path)
    : path_(path), json_(report::parse_result(read_bytes(path), path)) {}

std::vector<std::string> SavedResult::command() const {
  try {
    const report::Json words = json_.value("command", report::Json());
    if (!words.is_array() || words.empty() ||
        !std::all_of(words.begin(), words.end(), std::mem_fn(&report::Json::is_string))) {
      throw Error("it is missing, or no list of words");
    }
    require_plain_simulation(words);
    return words;
  } catch (const Error& error) {
    throw Error(fmt::format("the \"command\" in {} cannot be repeated: {}", path_, error.what()));
  }
}

std::string SavedResult::folder() const {
  const report::Json::json_pointer pointer("/topology/input/path");
  if (!json_.contains(pointer) || !json_.at(pointer).is_string()) return {};
  const std::string input = json_.at(pointer);
  if (input == "-") {
    throw Error(fmt::format(
        "{} was read from standard input, so it cannot be repeated; save it from --input FILE",
        path_));
  }
  if (std::filesystem::exists(input)) return {};
  const std::filesystem::path beside = std::filesystem::path(path_).parent_path();
  if (std::filesystem::exists(beside / input)) return beside;
  throw Error(fmt::format(
      "{}, the input file of {}, has gone; it is looked for from here and from the result's folder",
      input, path_));
}

}  // namespace dvbench::cli
