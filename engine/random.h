#pragma once

#include <cstdint>
#include <random>
#include <vector>

namespace dvbench {

// What a seed is used for. Each use draws from its own stream, so that one cannot shift another.
enum class Stream : std::uint32_t {
  kLinks,
  kCosts,
  kEvents,
  kDestinations,
  kFailures,
  kRip,
  kLoss
};

// Seeded numbers that are the same with every compiler. The standard fixes mt19937_64 and
// seed_seq but not its distributions, so those are not used.
class Random {
 public:
  Random(std::uint64_t seed, Stream stream);

  // Uniform in [0, bound); bound must be positive.
  std::uint64_t below(std::uint64_t bound);
  // Uniform in [0, 1).
  double fraction() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  // min(count, population) different numbers below `population`, in rising order.
  std::vector<std::uint32_t> sample(std::uint32_t population, std::uint64_t count);

 private:
  std::mt19937_64 engine_;
};

}  // namespace dvbench
