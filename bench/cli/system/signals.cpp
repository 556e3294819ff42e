#include "bench/cli/system/signals.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <string_view>

#include "bench/cli/commands/command.h"
#include "bench/study/system/temporary_file.h"

namespace dvbench::cli {
namespace {

Control signalled_control;
std::atomic<bool> announces{false};
std::atomic<bool> from_terminal{false};
std::atomic<int> graceful_stops{0};
std::atomic<std::time_t> first_signal{0};

// A shell stops a loop or a script at Ctrl-C only if the command died by the signal.
void die_by_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  sigset_t interrupt;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_UNBLOCK, &interrupt, nullptr);
  std::raise(SIGINT);
}

// Runs at exit, once work that winds down has cleaned up after itself.
void pass_on_interrupt() {
  if (!from_terminal) return;
  std::cout.flush();
  std::fflush(nullptr);
  die_by_interrupt();
}

void on_signal(int number, siginfo_t* origin, void* /*context*/) {
  if (number == SIGINT && origin->si_code == SI_KERNEL) from_terminal = true;
  const std::time_t now = std::time(nullptr);
  if (!signalled_control.stop.exchange(true)) first_signal = now;
  // Tools such as timeout and mpirun deliver one request twice, which must not cost a checkpoint.
  if (graceful_stops > 0 && now - first_signal < 2) return;
  study::remove_temporary_files();
  constexpr std::string_view kMessage = "dvbench: interrupted\n";
  if (announces.exchange(false)) {
    [[maybe_unused]] const auto written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  }
  if (from_terminal) die_by_interrupt();
  _exit(kExitInterrupted);
}

}  // namespace

void catch_signals() {
  struct sigaction action {};
  action.sa_sigaction = on_signal;
  action.sa_flags = SA_RESTART | SA_SIGINFO;
  for (const int number : {SIGINT, SIGTERM}) {
    // A shell starts a background job with SIGINT ignored, so that Ctrl-C spares it.
    struct sigaction inherited {};
    sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);
  }
  std::atexit(pass_on_interrupt);
  // A limit on file size then shows as a failed write, which is reported.
  std::signal(SIGXFSZ, SIG_IGN);
}

void announce_interruption(bool announce) { announces = announce; }

Control& process_control() { return signalled_control; }

GracefulStop::GracefulStop() { ++graceful_stops; }
GracefulStop::~GracefulStop() { --graceful_stops; }

}  // namespace dvbench::cli
