#include "engine/rip/observers/counting.h"

#include <algorithm>
#include <utility>

namespace dvbench::rip {

void Counting::cost_changed(RouterId router, RouterId destination, Cost before, Cost after) {
  constexpr std::uint8_t kRisesThatCount = 3;
  History& history = histories_[destination];
  if (history.rises.empty()) {
    if (history.counted || after < before) return;
    history.cost_when_lost.resize(histories_.size());
    history.rises.resize(histories_.size());
  }
  if (after == infinity_) {
    history.cost_when_lost[router] = before;
    return;
  }
  const Cost last_finite = before == infinity_ ? history.cost_when_lost[router] : before;
  if (last_finite != 0 && after > last_finite && ++history.rises[router] == kRisesThatCount) {
    history = {.counted = true};
    counted_.push_back(destination);
  }
}

void Counting::finish_phase(PhaseFigures& figures) {
  figures.counting_destinations = counted_.size();
  counted_.resize(std::min(counted_.size(), kNamedDestinations));
  figures.counting_toward = std::exchange(counted_, {});
  for (History& history : histories_) history = {};
}

}  // namespace dvbench::rip
