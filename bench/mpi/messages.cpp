#include "bench/mpi/messages.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace dvbench::mpi {
namespace {

// MPI counts in int, so a message goes in pieces, of which only the last is short.
constexpr std::size_t kPiece = std::size_t{1} << 20;

}  // namespace

void send(const Message& message) {
  for (std::size_t first = 0; first <= message.bytes.size(); first += kPiece) {
    const auto size = static_cast<int>(std::min(kPiece, message.bytes.size() - first));
    MPI_Send(message.bytes.data() + first, size, MPI_BYTE, message.rank,
             static_cast<int>(message.tag), MPI_COMM_WORLD);
  }
}

std::optional<Message> receive() {
  int waiting = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
  if (waiting == 0) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return std::nullopt;
  }
  Message message{static_cast<Tag>(status.MPI_TAG), {}, status.MPI_SOURCE};
  for (int size = kPiece; size == kPiece;) {
    const std::size_t first = message.bytes.size();
    message.bytes.resize(first + kPiece);
    MPI_Recv(message.bytes.data() + first, kPiece, MPI_BYTE, message.rank,
             static_cast<int>(message.tag), MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &size);
    message.bytes.resize(first + static_cast<std::size_t>(size));
  }
  return message;
}

World join_world(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  World world;
  MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &world.size);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int neighbours = 1;
  MPI_Comm_size(machine, &neighbours);
  MPI_Comm_free(&machine);
  world.neighbours = static_cast<unsigned>(neighbours);
  return world;
}

void leave_world() { MPI_Finalize(); }

}  // namespace dvbench::mpi
