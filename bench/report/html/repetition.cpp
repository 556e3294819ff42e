#include "bench/report/html/repetition.h"

#include "engine/error.h"
#include "engine/random.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

Policy saved_policy(const Json& run) {
  for (const Policy policy : kPolicies) {
    if (run["policy"] == name_of(policy)) return policy;
  }
  throw Error("there is no policy " + cite(run["policy"].get<std::string>()));
}

RunOptions saved_round_options(const Json& result) {
  const Json& settings = result["settings"];
  RunOptions options;
  options.ties = settings["ties"] == name_of(Ties::kKeep) ? Ties::kKeep : Ties::kLowest;
  options.timeout_rounds = settings["timeout_rounds"];
  options.max_rounds = settings["max_rounds"];
  if (result.contains("sample")) {
    options.destinations =
        Random(result["seed"].get<std::uint64_t>(), Stream::kDestinations)
            .sample(result["topology"]["routers"], result["sample"]["destinations"]);
  }
  return options;
}

// Those of the first trial.
rip::Options saved_rip_options(const Json& result) {
  const Json& settings = result["settings"];
  const auto time = [&](const char* name) { return rip::from_seconds(settings[name]); };
  rip::Options options;
  options.timers.period = time("period_seconds");
  options.timers.timeout = time("timeout_seconds");
  options.timers.garbage = time("garbage_seconds");
  options.timers.hold_down = time("hold_down_seconds");
  options.timers.triggered = settings["triggered"];
  options.delay = time("delay_seconds");
  options.spacing = rip::from_seconds(settings.value("spacing_seconds", 0.0));
  options.loss = settings["loss"];
  if (settings["detect"] == "timeout") options.detection = rip::Detection::kTimeout;
  options.until = time("until_seconds");
  options.run_for = time("run_for_seconds");
  options.stepped = settings["stepped"];
  options.seed = result["seed"];
  return options;
}

}  // namespace

std::vector<Recording> record_policies(const Json& result, const Scenario& scenario,
                                       Control* control) {
  std::vector<Recording> recordings;
  for (const Json& run : result["runs"]) {
    const auto record = [&](auto options) {
      options.policies = {saved_policy(run)};
      options.infinity = result["infinity"].get<Cost>();
      options.control = control;
      return record_run(scenario, options);
    };
    const Recording& recording =
        recordings.emplace_back(result["model"] == "rip" ? record(saved_rip_options(result))
                                                         : record(saved_round_options(result)));
    for (std::size_t phase = 0; phase < run["phases"].size(); ++phase) {
      if (phase >= recording.size() ||
          run["phases"][phase]["route_changes"] != recording[phase].route_changes) {
        throw Error("repeating the run gave other figures than the result has");
      }
    }
  }
  return recordings;
}

}  // namespace dvbench::report
