#pragma once

// Carrying out the RIP model for a command.

#include "bench/cli/study.h"
#include "engine/rip/rip.h"

namespace dvbench::cli {

// Simulates, and makes the study's result. Any verification is a second run, so that the first
// one's time is not touched.
report::RipRuns& simulate_rip(Study& study, const rip::Options& options, bool verify,
                              const rip::Hooks& hooks = {});

// Prints what failed, if anything, and returns the exit status.
int check_status(const report::RipRuns& runs);

}  // namespace dvbench::cli
