#include "bench/report/numbers.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace dvbench::report {
namespace {

std::string three_digits(double number) {
  return fmt::format("{:.{}f}", number, (number < 99.95 ? 1 : 0) + (number < 9.995 ? 1 : 0));
}

}  // namespace

std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string magnitude(double number) {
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

std::string percent(double share) {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share < 1 && share >= 0.9995) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * share);
}

std::string listed(const std::vector<std::string>& items) {
  if (items.size() < 2) return joined(items, "");
  return joined({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += separator;
    text += item;
  }
  return text;
}

}  // namespace dvbench::report
