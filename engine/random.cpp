#include "engine/random.h"

#include <algorithm>

namespace dvbench {

Random::Random(std::uint64_t seed, Stream stream) {
  std::seed_seq sequence{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32),
                         static_cast<std::uint32_t>(stream)};
  engine_.seed(sequence);
}

std::uint64_t Random::below(std::uint64_t bound) {
  // Rejecting the first 2^64 mod bound values leaves every remainder equally likely.
  const std::uint64_t rejected = (0 - bound) % bound;
  std::uint64_t value = engine_();
  while (value < rejected) value = engine_();
  return value % bound;
}

std::vector<std::uint32_t> Random::sample(std::uint32_t population, std::uint64_t count) {
  count = std::min<std::uint64_t>(count, population);
  std::vector<std::uint32_t> chosen;
  for (std::uint32_t candidate = 0; chosen.size() < count; ++candidate) {
    if (below(population - candidate) < count - chosen.size()) chosen.push_back(candidate);
  }
  return chosen;
}

}  // namespace dvbench
