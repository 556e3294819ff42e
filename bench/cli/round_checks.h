#pragma once

#include <string_view>

#include "bench/cli/options.h"
#include "bench/report/result.h"

namespace dvbench::cli {

void declare_verify(Options& options, bool& verify);

enum class Stuck : std::uint8_t { kInColdStart, kAfterEvents, kEither };

// Prints what failed, if anything, and returns the exit status. `unconverged` says what reached
// the limit on rounds, and is empty if nothing did.
int check_status(const report::RoundSettings& settings, Cost infinity, std::string_view unconverged,
                 Stuck where);

}  // namespace dvbench::cli
