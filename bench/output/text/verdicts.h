#pragma once

// A Verdict in words. Those that name options do so as errors do; see spell_options.

#include <string>
#include <vector>

#include "bench/output/study_types.h"
#include "bench/study/analysis/verdict.h"

namespace dvbench::output {

// Whether the network split, and who was cut off; empty if it did not.
std::string splits_text(const Result& result);

// What the figures of one phase come to, in a few sentences.
std::string verdict_text(const Result& result, const study::PhaseVerdict& phase);

// What a reader should know before trusting or comparing the figures.
std::vector<std::string> cautions(const Result& result, const study::Verdict& verdict);

// Why the verdict is not a pass, each with the way out.
std::vector<std::string> faults(const Result& result, const study::Verdict& verdict);

}  // namespace dvbench::output
