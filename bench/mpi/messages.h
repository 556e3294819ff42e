#pragma once

// Messages between rank 0 and the others. Waiting sleeps between looks, because MPI's own waits
// spin, and would take a core from the simulation.

#include <cstdint>
#include <optional>
#include <string>

namespace dvbench::mpi {

enum class Tag : std::uint8_t {
  // From rank 0. The first two are each answered once.
  kStart,  // the job request
  kWork,   // the seconds allowed, a line end, and the finished destinations
  kBatch,  // the number of one to do, in answer to kClaim
  kStop,
  kQuit,
  // To rank 0.
  kClaim,
  kDone,         // new figures, if there are any
  kInterrupted,  // the same, from work that was stopped
  kFailed,       // what went wrong
};

struct Message {
  Tag tag = Tag::kDone;
  std::string bytes;
  int rank = 0;  // the other end
};

// Returns at once, so that two ranks that send to each other cannot both wait, even where MPI
// buffers nothing. The message moves on during later calls.
void send(const Message& message);
// The next message, or nothing after a short sleep.
std::optional<Message> receive();

struct World {
  int rank = 0;
  int size = 1;
  unsigned neighbours = 1;  // the ranks on this machine, this one included
  unsigned core_share = 1;  // the cores that fall to each of those
  int confined_ranks = 0;   // over all machines, those that are bound to fewer cores than that
};

// Every rank must call both.
World join_world(int& argc, char**& argv);
void leave_world();

}  // namespace dvbench::mpi
