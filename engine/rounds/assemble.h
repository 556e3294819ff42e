#pragma once

// Turns the tally of all destinations into a result.

#include "engine/rounds/plan.h"
#include "engine/rounds/results.h"
#include "engine/rounds/tally.h"
#include "engine/rounds/worker.h"

namespace dvbench::rounds {

RunResult assemble_run(const Plan& plan, const Tally& tally, ChangeRecords& records);
SweepResult assemble_sweep(const Plan& plan, const Tally& tally);

// Gives each policy the wall time less the other policies' share of it.
void share_out_seconds(const Plan& plan, const Tally& tally, double seconds, RunResult& result);

}  // namespace dvbench::rounds
