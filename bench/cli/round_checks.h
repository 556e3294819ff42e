#pragma once

#include <string_view>

#include "bench/cli/options.h"
#include "bench/report/result.h"

namespace dvbench::cli {

void declare_verify(Options& options, bool& verify);

// Prints what failed, if anything, and returns the exit status. `unconverged` says what reached
// the limit on rounds, and is empty if nothing did.
int check_status(const report::RoundSettings& settings, Cost infinity, std::string_view unconverged,
                 bool in_cold_start);

}  // namespace dvbench::cli
