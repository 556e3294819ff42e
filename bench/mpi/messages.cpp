#include "bench/mpi/messages.h"

#include <mpi.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <list>
#include <thread>
#include <vector>

namespace dvbench::mpi {
namespace {

// MPI counts in int, so a message goes in pieces, of which only the last is short.
constexpr std::size_t kPiece = std::size_t{1} << 20;

// A message whose bytes MPI may still be reading.
struct Outgoing {
  std::string bytes;
  std::vector<MPI_Request> pieces;
};

std::list<Outgoing> outgoing;

bool has_gone(Outgoing& message) {
  int gone = 0;
  MPI_Testall(static_cast<int>(message.pieces.size()), message.pieces.data(), &gone,
              MPI_STATUSES_IGNORE);
  return gone != 0;
}

// MPI moves a long message on only while its sender keeps calling.
void rest() {
  constexpr std::size_t kShort = 1024;
  outgoing.remove_if(has_gone);
  if (std::ranges::all_of(outgoing,
                          [](const Outgoing& one) { return one.bytes.size() < kShort; })) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

unsigned cores_of(pid_t process) {
  cpu_set_t bound;
  if (sched_getaffinity(process, sizeof bound, &bound) != 0) return 0;
  return static_cast<unsigned>(CPU_COUNT(&bound));
}

}  // namespace

void send(const Message& message) {
  outgoing.remove_if(has_gone);
  auto& [bytes, pieces] = outgoing.emplace_back(Outgoing{message.bytes});
  for (std::size_t first = 0; first <= bytes.size(); first += kPiece) {
    const auto size = static_cast<int>(std::min(kPiece, bytes.size() - first));
    MPI_Isend(bytes.data() + first, size, MPI_BYTE, message.rank, static_cast<int>(message.tag),
              MPI_COMM_WORLD, &pieces.emplace_back());
  }
}

std::optional<Message> receive() {
  int waiting = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
  if (waiting == 0) {
    rest();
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
  // The launcher has the cores that the job was given on this machine.
  const unsigned own = cores_of(0);
  world.core_share = std::max(1U, std::max(own, cores_of(getppid())) / world.neighbours);
  const int confined = own != 0 && own < world.core_share ? 1 : 0;
  MPI_Allreduce(&confined, &world.confined_ranks, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  return world;
}

void leave_world() {
  while (!outgoing.empty()) rest();
  MPI_Finalize();
}

}  // namespace dvbench::mpi
