#include "bench/cli/system/signals.h"

#include <gmock/gmock.h>

#include <csignal>

#include "bench/cli/commands/command.h"
#include "bench/cli/program.h"

namespace dvbench::cli {
namespace {

using testing::Eq;
using testing::ExitedWithCode;

template <typename Work>
void terminate_after(Work work) {
  work();
  std::raise(SIGTERM);
}

// mpirun sends SIGTERM to every rank that is still there once one has exited with an error.
TEST(SignalsDeathTest, ARankThatOnlyServesEndsInSilence) {
  EXPECT_EXIT(terminate_after(catch_signals), ExitedWithCode(kExitInterrupted), Eq(""));
}

TEST(SignalsDeathTest, NoSecondMessageFollowsAnError) {
  EXPECT_EXIT(terminate_after([&] { run_program({"scale"}); }), ExitedWithCode(kExitInterrupted),
              Eq("dvbench: scale needs sizes, such as --nodes 1000,10000,100000\n"));
}

TEST(SignalsDeathTest, OtherwiseTheProgramSaysWhyItEnded) {
  EXPECT_EXIT(terminate_after([&] { run_program({"--version"}); }),
              ExitedWithCode(kExitInterrupted), Eq("dvbench: interrupted\n"));
}

}  // namespace
}  // namespace dvbench::cli
