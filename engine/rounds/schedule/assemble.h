#pragma once

// Turns the tally of all destinations into a result.

#include "engine/rounds/results.h"
#include "engine/rounds/schedule/plan.h"
#include "engine/rounds/schedule/progress.h"

namespace dvbench::rounds {

// `seconds` is the wall time of the whole job.
RunResult assemble_run(const Plan& plan, Progress& progress, double seconds);
SweepResult assemble_sweep(const Plan& plan, const Progress& progress, double seconds);

}  // namespace dvbench::rounds
