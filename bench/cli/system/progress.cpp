#include "bench/cli/system/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <optional>
#include <utility>

#include "bench/cli/system/console.h"
#include "bench/output/text/numbers.h"

namespace dvbench::cli {

std::string progress_line(const std::string& activity, double share, double rate) {
  constexpr std::size_t kCells = 30;
  const auto full = static_cast<std::size_t>(share * kCells);
  std::string line = fmt::format("{} [{:-<{}}] {:.0f}%", activity, std::string(full, '#'), kCells,
                                 std::floor(100 * share));
  if (rate <= 0) return line;
  const double left = std::ceil((1 - share) / rate);
  return fmt::format("{}, {} left", line,
                     left < 100 ? fmt::format("{} s", left) : output::duration_text(left));
}

Progress::Progress(std::string activity) : activity_(std::move(activity)) {
  process_control().done = process_control().total = 0;
  if (is_interactive(STDERR_FILENO)) painter_ = std::thread([this] { draw_until_finished(); });
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

void Progress::draw_until_finished() {
  using Clock = std::chrono::steady_clock;
  constexpr std::string_view kClearLine = "\r\033[K";
  const Control& control = process_control();
  // The rate counts from the first sight of the work, which a checkpoint may have advanced.
  std::optional<std::pair<Clock::time_point, double>> first;
  std::unique_lock lock(mutex_);
  int ticks = 0;
  constexpr int kQuietTicks = 3;
  while (!wake_.wait_for(lock, std::chrono::milliseconds(200), [this] { return finished_; })) {
    const auto total = static_cast<double>(control.total);
    const double share = total == 0 ? 0 : std::min(1.0, static_cast<double>(control.done) / total);
    if (total != 0 && (!first || share < first->second)) first.emplace(Clock::now(), share);
    if (++ticks < kQuietTicks) continue;
    const double rate = first
                            ? (share - first->second) /
                                  std::chrono::duration<double>(Clock::now() - first->first).count()
                            : 0;
    std::cerr << std::string(kClearLine) + progress_line(activity_, share, rate);
  }
  if (ticks >= kQuietTicks) std::cerr << kClearLine;
}

}  // namespace dvbench::cli
