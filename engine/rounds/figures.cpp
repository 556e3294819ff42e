#include "engine/rounds/figures.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/error.h"

namespace dvbench {

void Figures::include(const Figures& other) {
  for (const auto& [name, figure, merge, unit, since] : kFigureTable) {
    if (merge == Merge::kMaximum) {
      this->*figure = std::max(this->*figure, other.*figure);
    } else if (__builtin_add_overflow(this->*figure, other.*figure, &(this->*figure))) {
      throw Error(fmt::format(
          "{} overflows 64 bits; use smaller link costs, or a sample with ‹destinations›", name));
    }
  }
}

}  // namespace dvbench
