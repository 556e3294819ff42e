#include "bench/cli/rip_options.h"

#include <fmt/core.h>

#include <array>

#include "bench/cli/signals.h"
#include "bench/cli/values.h"
#include "engine/error.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

constexpr std::string_view kRipGroup = "RIP model";

void add_time(Options& options, const char* name, std::string_view help, rip::Time& time) {
  options.add(name, "S", fmt::format("{} (default {})", help, rip::to_seconds(time)),
              [&time](const std::string& text) { time = parse_time(text); });
}

double parse_loss(std::string_view text) {
  const bool percent = text.ends_with('%');
  double loss = 1;
  try {
    loss =
        parse_real(text.substr(0, text.size() - (percent ? 1 : 0)), 0, 100) / (percent ? 100 : 1);
  } catch (const Error&) {
    // Refused below, in the same words as a loss of everything.
  }
  if (loss >= 1)
    throw Error(
        fmt::format("expected a chance below 1 or 100%, such as 5% or 0.05, not {}", cite(text)));
  return loss;
}

bool is_for_rounds(const Option& option) {
  return option.group == "Round model" || option.name == "--by-destination";
}

}  // namespace

rip::Time parse_time(const std::string& text) { return rip::from_seconds(parse_seconds(text)); }

void RipOptions::declare_timers(Options& options, const std::string& group) {
  rip::Timers& timers = rip_.timers;
  options.group(group);
  add_time(options, "--period", "Between whole-table updates, in seconds or with a unit",
           timers.period);
  add_time(options, "--timeout", "For which a route lasts without news", timers.timeout);
  add_time(options, "--garbage", "For which a lost route is advertised as infinite",
           timers.garbage);
  add_time(options, "--hold-down", "For which offers of a lost route are ignored",
           timers.hold_down);
  options.add("--no-triggered", "", "Send changes only with the periodic updates",
              [&timers](const std::string&) { timers.triggered = false; });
}

void RipOptions::declare_phases(Options& options) {
  static constexpr std::array kDetections{rip::Detection::kLink, rip::Detection::kTimeout};
  options.choice("--detect", "HOW",
                 fmt::format("Whether a failure is known at once or from silence (default {})",
                             name_of(rip_.detection)),
                 names_of(kDetections),
                 [this](std::size_t index) { rip_.detection = kDetections.at(index); });
  options.add("--until", "S", "Give up a phase after this long (default: infinity times timeout)",
              [this](const std::string& text) { rip_.until = parse_time(text); });
  add_time(options, "--run-for", "Keep each phase going at least this long", rip_.run_for);
}

void RipOptions::declare_trials(Options& options) {
  options.add(
      "--trials", "N",
      fmt::format("Simulate with N seeds, and give the spread (default {})", rip_.trials),
      [this](const std::string& text) { rip_.trials = parse_as(text, 1U, rip::kMaxTrials); });
}

void RipOptions::declare_model(Options& options) {
  options.group("Protocol");
  options.choice("--model", "MODEL", "Synchronous rounds (default), or RIP with timers and loss",
                 {"rounds", "rip"}, [this](std::size_t index) { chosen_ = index == 1; });
  declare_timers(options, std::string(kRipGroup));
  add_time(options, "--delay", "For a packet to cross a link", rip_.delay);
  add_time(options, "--spacing", "The least time between two arrivals; 1us breaks every tie",
           rip_.spacing);
  options.add("--loss", "P", "Each packet's chance of being lost, as 0.05 or 5% (default 0)",
              [this](const std::string& text) { rip_.loss = parse_loss(text); });
  options.flag("--stepped", "No clock: step the routers with the events send A and lose A B",
               rip_.stepped);
  declare_phases(options);
}

bool RipOptions::chosen(const Options& options) const {
  for (const Option& option : options.all()) {
    if (!option.given()) continue;
    if (chosen_ && is_for_rounds(option)) {
      throw Error(fmt::format("{} is for the round model; leave it out, or leave out --model rip",
                              option.name));
    }
    if (option.group != kRipGroup) continue;
    if (!chosen_) throw Error(fmt::format("{} is for the RIP model; add --model rip", option.name));
    if (rip_.stepped && option.name != "--stepped") {
      throw Error(
          fmt::format("--stepped has no clock and no chance, so {} has no effect; leave one "
                      "of them out",
                      option.name));
    }
  }
  return chosen_;
}

rip::Options RipOptions::resolve(const StudyOptions& given, const Study& study) const {
  rip::Options options = rip_;
  options.policies = study.policies;
  options.infinity = given.protocol.infinity;
  options.seed = given.network.seed();
  options.threads = given.resources.threads;
  options.max_memory = study.memory;
  options.control = &process_control();
  return options;
}

}  // namespace dvbench::cli
