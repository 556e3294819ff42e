#pragma once

#include "engine/isa.h"

// The copy of a kernel function that Highway compiled for an instruction set. Highway's own
// dispatch is one choice for the whole process; this lets each simulation make its own.
#define DVBENCH_FOR_ISA(isa, function)                                                 \
  std::array<decltype(HWY_CHOOSE_FALLBACK(function)), kIsas.size()>{                   \
      HWY_CHOOSE_AVX3(function), HWY_CHOOSE_AVX2(function), HWY_CHOOSE_SSE4(function), \
      HWY_CHOOSE_FALLBACK(function), HWY_CHOOSE_NEON(function)}                        \
      .at(static_cast<std::size_t>(isa))
