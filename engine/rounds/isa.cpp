#include "engine/rounds/isa.h"

#include <hwy/targets.h>

namespace dvbench {

std::vector<Isa> supported_isas() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  std::vector<Isa> isas;
  if ((targets & HWY_AVX3) != 0) isas.push_back(Isa::kAvx512);
  if ((targets & HWY_AVX2) != 0) isas.push_back(Isa::kAvx2);
  if ((targets & HWY_SSE4) != 0) isas.push_back(Isa::kSse4);
  isas.push_back(Isa::kPortable);
  return isas;
}

}  // namespace dvbench
