#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "bench/cli/system/signals.h"

namespace dvbench::cli {

// Covers a stretch of work that reports to process_control(). It lets a signal stop the work
// gracefully and, on a terminal, shows a bar with the time left once the work proves long.
class Progress {
 public:
  explicit Progress(std::string activity);
  ~Progress();

 private:
  void draw_until_finished();

  GracefulStop graceful_;
  std::string activity_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  std::thread painter_;
};

// "simulating [######--------] 42%, 1 min 50 s left". `rate` is the share done per second.
std::string progress_line(const std::string& activity, double share, double rate);

}  // namespace dvbench::cli
