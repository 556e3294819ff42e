#include <cstdlib>

#include "bench/cli/commands/command.h"
#include "bench/cli/program.h"
#include "bench/mpi/ranks.h"

int main(int argc, char** argv) {
  const dvbench::mpi::World world = dvbench::mpi::join_world(argc, argv);
  int status = dvbench::cli::kExitSuccess;
  if (world.rank == 0) {
    // mpirun gives rank 0 a terminal even when its own output goes to a file.
    setenv("NO_COLOR", "1", 1);
    dvbench::mpi::RankExecutor executor(world);
    status = dvbench::cli::run_program({argv + 1, argv + argc}, &executor);
  } else {
    dvbench::mpi::serve(world);
  }
  dvbench::mpi::leave_world();
  return status;
}
