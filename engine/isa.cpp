// Highway's own detection lives in its shared library, which spends some 4 ms on calibrating a
// timer whenever it is loaded. These are the features that its targets are compiled with.

#include "engine/isa.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/error.h"

#if defined(__x86_64__)
#define DVBENCH_HAS(feature) (__builtin_cpu_supports(feature) != 0)
#else
#define DVBENCH_HAS(feature) false
#endif

namespace dvbench {

std::vector<Isa> supported_isas() {
  const bool sse4 = DVBENCH_HAS("sse4.2") && DVBENCH_HAS("pclmul") && DVBENCH_HAS("aes");
  const bool avx2 = sse4 && DVBENCH_HAS("avx2") && DVBENCH_HAS("bmi2") && DVBENCH_HAS("fma");
  const bool avx512 =
      avx2 && DVBENCH_HAS("avx512vl") && DVBENCH_HAS("avx512dq") && DVBENCH_HAS("avx512bw");
  std::vector<Isa> isas;
  if (avx512) isas.push_back(Isa::kAvx512);
  if (avx2) isas.push_back(Isa::kAvx2);
  if (sse4) isas.push_back(Isa::kSse4);
#if defined(__aarch64__)
  isas.push_back(Isa::kNeon);  // every 64-bit ARM has it
#endif
  isas.push_back(Isa::kPortable);
  return isas;
}

bool has_vector_popcount() {
  return DVBENCH_HAS("avx512vpopcntdq") && DVBENCH_HAS("avx512bitalg") &&
         DVBENCH_HAS("avx512vbmi") && DVBENCH_HAS("avx512vbmi2");
}

Isa choose_isa(std::optional<Isa> wanted) {
  const std::vector<Isa> supported = supported_isas();
  if (!wanted) return supported.front();
  if (std::find(supported.begin(), supported.end(), *wanted) == supported.end()) {
    throw Error(fmt::format("this processor lacks {}; the best ‹isa› that it has is {}",
                            name_of(*wanted), name_of(supported.front())));
  }
  return *wanted;
}

}  // namespace dvbench
