#include "engine/rounds/isa.h"

#include <fmt/core.h>
#include <hwy/targets.h>

#include <algorithm>

#include "engine/error.h"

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

Isa choose_isa(std::optional<Isa> wanted) {
  const std::vector<Isa> supported = supported_isas();
  if (!wanted) return supported.front();
  if (std::find(supported.begin(), supported.end(), *wanted) == supported.end()) {
    throw Error(fmt::format("this processor lacks {}; the best --isa that it has is {}",
                            name_of(*wanted), name_of(supported.front())));
  }
  return *wanted;
}

}  // namespace dvbench
