#include "bench/cli/saved_result.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bench/cli/checksum.h"
#include "bench/cli/parser.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"

namespace dvbench::cli {
namespace {

std::vector<std::pair<std::string, std::string>> parse_simulation(const report::Json& command) {
  if (!command.is_array() || command.empty() ||
      !std::all_of(command.begin(), command.end(), std::mem_fn(&report::Json::is_string))) {
    throw Error("it is missing, or no list of words");
  }
  const std::vector<std::string> words = command;
  const std::string& name = words.front();
  if (name != "run" && name != "compare" && name != "sweep" && name != "scale") {
    throw Error("only run, compare, sweep and scale can be");
  }
  const CommandInfo& info = *std::ranges::find(commands(), name, &CommandInfo::name);
  const auto declarer = info.make();
  Options options;
  declarer->declare(options);
  if (parse_arguments(info, options, {words.begin() + 1, words.end()})) {
    throw Error("it asks for help");
  }
  std::vector<std::pair<std::string, std::string>> parsed;
  for (const Options::Given& given : options.given()) {
    if (!given.option->recorded && given.option->name != "--event") {
      throw Error(fmt::format("it has {}, which dvbench never records", given.option->name));
    }
    parsed.emplace_back(given.option->name, given.value);
  }
  return parsed;
}

}  // namespace

SavedResult::SavedResult(const std::string& path)
    : path_(path), json_(report::parse_result(read_bytes(path), source_name(path))) {}

std::vector<std::pair<std::string, std::string>> SavedResult::parse_command() const {
  try {
    return parse_simulation(json_.value("command", report::Json()));
  } catch (const Error& error) {
    throw Error(fmt::format("the \"command\" in {} cannot be repeated: {}", source_name(path_),
                            error.what()));
  }
}

std::vector<std::string> SavedResult::command() const {
  parse_command();
  return json_.at("command");
}

void SavedResult::apply_command(Options& options, const std::string& input) const {
  for (const auto& [name, value] : parse_command()) {
    const auto option = std::ranges::find(options.all(), name, &Option::name);
    if (option != options.all().end()) options.apply(*option, name == "--input" ? input : value);
  }
}

std::string SavedResult::input_path() const {
  const report::Json::json_pointer pointer("/topology/input/path");
  if (!json_.contains(pointer) || !json_.at(pointer).is_string()) return {};
  if (json_.at(pointer) != "-") return json_.at(pointer);
  throw Error(fmt::format(
      "the network of {} came from standard input, so it cannot be read again; use --input FILE",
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

std::string SavedResult::unchanged_input() const {
  const std::filesystem::path input = input_path();
  if (input.empty()) return {};
  const std::filesystem::path beside = std::filesystem::path(path_).parent_path();
  const report::Json hash = json_.at("topology").at("input").value("sha256", report::Json());
  bool found = false;
  for (const std::filesystem::path& candidate :
       {input, beside / input, beside / input.filename()}) {
    std::error_code unreadable;
    if (!std::filesystem::is_regular_file(candidate, unreadable)) continue;
    if (hash == sha256_of(read_bytes(candidate))) return candidate;
    found = true;
  }
  throw Error(fmt::format("the input file {} has {}", input.string(),
                          found ? "changed since the run" : "gone; put it beside the result"));
}

}  // namespace dvbench::cli
