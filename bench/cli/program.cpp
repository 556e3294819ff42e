#include "bench/cli/program.h"

#include <fmt/core.h>

#include <iostream>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/parser.h"
#include "bench/cli/system/console.h"
#include "bench/cli/system/heap.h"
#include "bench/cli/system/progress.h"
#include "bench/study/spec/values.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

const CommandInfo& command_named(const std::string& name) {
  std::vector<std::string> names;
  for (const CommandInfo& info : commands()) {
    if (info.name == name) return info;
    names.emplace_back(info.name);
  }
  const auto meant = study::nearest(name, names);
  throw Error(fmt::format("there is no command {}; {}", cite(name),
                          meant ? fmt::format("did you mean {}?", *meant)
                                : "dvbench --help lists them, and --input FILE reads a network"));
}

void print_help(const CommandInfo& info, bool with_overview, const Options& options,
                const std::string& options_help) {
  std::string operands;
  for (const Option& option : options.all()) {
    if (option.is_positional()) operands += " " + option.value;
  }
  std::cout << "Examples:\n";
  for (const CommandInfo& shown : commands()) {
    if (&shown != &info && !with_overview) continue;
    const std::vector<std::string> lines = study::split(shown.examples, '\n');
    for (std::size_t line = 0; line < (&shown == &info ? lines.size() : 1); ++line) {
      std::cout << "  " << lines[line] << '\n';
    }
  }
  if (with_overview) {
    std::cout << "\ndvbench measures distance-vector routing at scale.\n\n"
                 "Usage: dvbench [COMMAND] [OPTIONS]\n\nCommands (each has its own --help):\n";
    for (const CommandInfo& listed : commands()) {
      std::cout << fmt::format("  {:<10}{}\n", listed.name, listed.summary);
    }
    std::cout << fmt::format("\nThe default is {}, whose options follow.\n", info.name);
  } else {
    std::cout << fmt::format("\n{}\n\nUsage: dvbench {} [OPTIONS]{}\n", info.summary, info.name,
                             operands);
  }
  std::cout << options_help << "\nExit status: " << kExitStatusText << '\n';
}

study::Context context_of(const Options& options, study::Executor* executor) {
  const auto progress = std::make_shared<std::optional<Progress>>();
  const auto show_activity = [progress](std::string_view activity) {
    progress->reset();
    if (!activity.empty()) progress->emplace(std::string(activity));
  };
  return {.control = &process_control(),
          .executor = executor,
          .on_note = print_note,
          .on_activity = show_activity,
          .arguments = options.recorded(),
          .owns_process = true};
}

int dispatch(std::vector<std::string> arguments, study::Executor* executor) {
  if (arguments == std::vector<std::string>{"--version"}) {
    std::cout << "dvbench " DVBENCH_VERSION "\n";
    return kExitSuccess;
  }
  if (!arguments.empty() && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  const bool named = !arguments.empty() && !arguments.front().starts_with('-');
  const CommandInfo& info = named ? command_named(arguments.front()) : commands().front();
  if (named) arguments.erase(arguments.begin());

  const std::unique_ptr<Command> command = info.make();
  Options options;
  command->declare(options);
  if (const auto help = parse_arguments(info, options, std::move(arguments))) {
    print_help(info, !named, options, *help);
    return kExitSuccess;
  }
  if (executor != nullptr && executor->ranks() > 1 && !info.shares_work) {
    throw Error(fmt::format("{} is not shared between ranks; use plain dvbench", info.name));
  }
  return command->execute({options, context_of(options, executor)});
}

}  // namespace

int run_program(std::vector<std::string> arguments, study::Executor* executor) {
  prepare_heap();
  announce_interruption(true);
  catch_signals();
  const auto fail = [](std::string_view message, int status) {
    announce_interruption(false);
    print_error(message);
    return status;
  };
  try {
    return dispatch(std::move(arguments), executor);
  } catch (const Interrupted&) {
    return fail("interrupted", kExitInterrupted);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; use a smaller network, fewer --threads or a lower --max-memory",
                kExitBadInput);
  } catch (const std::exception& error) {
    return fail(spell_options(error.what(), as_flag), kExitBadInput);
  }
}

}  // namespace dvbench::cli
