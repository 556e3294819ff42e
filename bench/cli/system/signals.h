#pragma once

// SIGINT and SIGTERM end the program at once with status 130, unless work that can wind down is
// under way. Then the first asks it to stop, and only a later one ends the program.
// After Ctrl-C on a terminal, the program ends by SIGINT itself in place of that status. A signal
// that was ignored when the program started stays ignored.

#include "engine/control.h"

namespace dvbench::cli {

void catch_signals();

// Whether a signal that ends the program says so; at first it does not. A job gives one message,
// so a process that has given its own, or only serves another, ends in silence.
void announce_interruption(bool announce);

// The one that signals set.
Control& process_control();

// While one exists, the program watches process_control().
class GracefulStop {
 public:
  GracefulStop();
  GracefulStop(const GracefulStop&) = delete;
  GracefulStop& operator=(const GracefulStop&) = delete;
  ~GracefulStop();
};

}  // namespace dvbench::cli
