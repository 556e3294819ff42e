#pragma once

// Rank 0 is the ordinary program with a crew; the other ranks only serve it. It deals out
// batches of destinations as they are asked for, so a slow rank holds nobody up. Figures travel
// only at the end of an instalment of work.

#include <atomic>
#include <functional>
#include <vector>

#include "bench/cli/crew.h"
#include "bench/mpi/messages.h"

namespace dvbench::mpi {

class RankCrew final : public cli::Crew {
 public:
  explicit RankCrew(const World& world) : world_(world) {}
  // Lets the other ranks go.
  ~RankCrew() override;

  unsigned size() const override { return static_cast<unsigned>(world_.size); }
  std::uint64_t memory() const override { return cli::free_memory() / world_.neighbours; }
  Job start(const cli::Assignment& assignment) override;
  void work(Job& job, double seconds) override;
  std::vector<report::RankLoad> loads() const override { return loads_; }

 private:
  void tell_all(Message message) const;
  std::vector<Message> do_together(Message order, const std::function<void()>& own_part);

  World world_;
  std::atomic<std::size_t> next_batch_ = 0;
  std::vector<report::RankLoad> loads_;
};

// Follows rank 0's orders until it has no more.
void serve(const World& world);

}  // namespace dvbench::mpi
