#pragma once

// Rank 0 is the ordinary program, with this executor; the others only serve it. It deals out
// batches of destinations as they are asked for, so a slow rank holds nobody up. Figures travel
// only at the end of each call of work().

#include <atomic>
#include <functional>
#include <vector>

#include "bench/mpi/messages.h"
#include "bench/study/context.h"

namespace dvbench::mpi {

class RankExecutor final : public study::Executor {
 public:
  explicit RankExecutor(const World& world) : world_(world) {}
  // Lets the other ranks go.
  ~RankExecutor() override;

  unsigned ranks() const override { return static_cast<unsigned>(world_.size); }
  std::uint64_t memory() const override { return study::free_memory() / world_.neighbours; }
  unsigned threads() const override { return 0; }
  Job start(const study::JobRequest& request) override;
  void work(Job& job, double seconds) override;
  std::vector<study::RankLoad> loads() const override { return loads_; }

 private:
  void tell_all(Message message) const;
  std::vector<Message> do_together(Message order, const std::function<void()>& own_part);

  World world_;
  std::atomic<std::size_t> next_batch_ = 0;
  std::vector<study::RankLoad> loads_;
};

// Follows rank 0's orders until it has no more.
void serve(const World& world);

}  // namespace dvbench::mpi
