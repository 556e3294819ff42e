#include "engine/units.h"

#include <fmt/core.h>

namespace dvbench {

std::string three_digits(double number) {
  return fmt::format("{:.{}f}", number, (number < 99.95 ? 1 : 0) + (number < 9.995 ? 1 : 0));
}

std::string bytes_text(std::uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} B", bytes);
  auto size = static_cast<double>(bytes) / 1000;
  const char* prefix = "kMGTPE";
  for (; size >= 999.5; ++prefix) size /= 1000;
  return fmt::format("{} {}B", three_digits(size), *prefix);
}

}  // namespace dvbench
