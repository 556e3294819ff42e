#pragma once

#include <string>

#include "bench/cli/options.h"
#include "bench/cli/study.h"
#include "engine/rip/options.h"

namespace dvbench::cli {

// What the RIP model takes. Real routers take part of it.
class RipOptions {
 public:
  RipOptions() = default;
  // `defaults` holds the values that apply where no option is given, and the help shows them.
  explicit RipOptions(rip::Options defaults) : rip_(std::move(defaults)) {}

  // --period, --timeout, --garbage, --hold-down and --no-triggered.
  void declare_timers(Options& options, const std::string& group);
  // --detect, --until and --run-for.
  void declare_phases(Options& options);
  void declare_trials(Options& options);
  // --model, and all that a simulation takes but --trials.
  void declare_model(Options& options);

  // Whether --model rip was given. Throws Error if an option of the other model was.
  bool chosen(const Options& options) const;

  const rip::Timers& timers() const { return rip_.timers; }
  rip::Options resolve(const StudyOptions& given, const Study& study) const;

 private:
  rip::Options rip_;
  bool chosen_ = false;
};

// A time in seconds or with a unit. Throws Error.
rip::Time parse_time(const std::string& text);

}  // namespace dvbench::cli
