#include "bench/output/text/numbers.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::output {

std::string magnitude(double number) {
  if (number > 0 && number < 10) return three_digits(number);
  if (number < 999'500) return grouped(static_cast<std::uint64_t>(std::llround(number)));
  constexpr std::array kWords{"million", "billion", "trillion", "quadrillion"};
  std::size_t word = 0;
  for (number /= 1e6; number >= 999.5 && word + 1 < kWords.size(); ++word) number /= 1000;
  return fmt::format("{} {}", three_digits(number), kWords.at(word));
}

std::string duration_text(double seconds) {
  if (seconds < 0.9995) return three_digits(seconds * 1000) + " ms";
  if (seconds < 99.95) return three_digits(seconds) + " s";
  const long long whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

std::string seconds_text(double seconds) {
  if (seconds == 0 || seconds >= 999.95) {
    return grouped(static_cast<std::uint64_t>(std::llround(seconds)));
  }
  if (seconds < 0.001) return fmt::format("{:.6f}", seconds);
  return fmt::format("{:.{}f}", seconds, seconds < 1 ? 3 : (seconds < 10 ? 2 : 1));
}

std::string percent(double share) {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share < 1 && share >= 0.9995) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * share);
}

}  // namespace dvbench::output
