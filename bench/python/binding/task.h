#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/context.h"

namespace dvbench::python {

// The spelling of a call: ‹model=rip› is `model="rip"`.
std::string as_keyword(std::string_view name, std::string_view value);

// One call into the library. It runs on a thread that does not hold the GIL, while the caller's
// thread watches it through this.
class Task {
 public:
  // It refers to this task.
  study::Context context();
  // Those given since the last time.
  std::vector<std::string> take_notes();

  Control control;

 private:
  std::mutex mutex_;
  std::vector<std::string> notes_;
};

}  // namespace dvbench::python
