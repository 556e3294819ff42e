// The only file that sees CLI11, whose headers are slow to compile.

#include "bench/cli/options/parser.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <map>
#include <sstream>

#include "bench/output/text/layout.h"
#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

// CLI11 2.1 neither wraps help text nor leaves out its own remarks on an option's policy.
std::string options_help(Options& options) {
  std::ostringstream out;
  output::TextLayout layout(out, false, 26);
  std::string group;
  for (const Option& option : options.all()) {
    if (option.group != group) layout.heading(option.group + ":");
    group = option.group;
    const std::string usage =
        option.is_positional() ? option.value : option.name + " " + option.value;
    layout.field("  " + usage, option.description());
  }
  return out.str();
}

std::vector<std::string> option_names(Options& options) {
  std::vector<std::string> names;
  for (const Option& option : options.all()) names.push_back(option.name);
  return names;
}

[[noreturn]] void refuse_argument(const CommandInfo& info, Options& options,
                                  const std::string& extra) {
  const std::string name = extra.substr(0, extra.find('='));
  std::vector<std::string> takers;
  for (const CommandInfo& other : commands()) {
    if (other.name == extra)
      throw Error(fmt::format("the command goes first: dvbench {} ...", extra));
    Options theirs;
    other.make()->declare(theirs);
    const std::vector<std::string> names = option_names(theirs);
    if (std::count(names.begin(), names.end(), name) != 0) takers.emplace_back(other.name);
  }
  if (!name.starts_with('-')) {
    throw Error(
        fmt::format("did not expect {}; a network's file goes after --input, and an event in "
                    "quotes after --event",
                    cite(extra)));
  }
  std::string way_out = fmt::format("see dvbench {} --help", info.name);
  if (!takers.empty()) {
    way_out = "it belongs to " + listed(takers);
  } else if (const auto meant = study::nearest(name, option_names(options))) {
    way_out = fmt::format("did you mean {}?", *meant);
  }
  throw Error(fmt::format("{} has no option {}; {}", info.name, cite(name), way_out));
}

}  // namespace

std::optional<std::string> parse_arguments(const CommandInfo& info, Options& options,
                                           std::vector<std::string> arguments) {
  CLI::App app;
  app.allow_extras();
  std::map<const CLI::Option*, Option*> declared;
  for (Option& option : options.all()) {
    CLI::Option* const parsed = option.value.empty()
                                    ? app.add_flag(option.name)->disable_flag_override()
                                    : app.add_option(option.name)->type_name(option.value);
    if (parsed->get_positional()) parsed->expected(0, -1)->allow_extra_args();
    if (option.values > 1) parsed->type_size(option.values);
    declared[parsed->take_all()] = &option;
  }
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    return options_help(options);
  } catch (const CLI::ParseError& error) {
    for (const Option& option : options.all()) {
      if (option.value.empty() || !std::string_view(error.what()).starts_with(option.name + ":")) {
        continue;
      }
      throw Error(fmt::format("{0} lacks a value; write {0} {1}", option.name, option.value));
    }
    throw Error(fmt::format("{}; see dvbench {} --help", error.what(), info.name));
  }
  if (app.remaining_size() != 0) refuse_argument(info, options, app.remaining().front());
  std::map<const CLI::Option*, std::size_t> taken;
  for (const CLI::Option* parsed : app.parse_order()) {
    options.apply(*declared.at(parsed), parsed->results().at(taken[parsed]++));
  }
  return std::nullopt;
}

}  // namespace dvbench::cli
