#pragma once

// A study of the round model that its caller moves on a round at a time.

#include <cstddef>
#include <optional>
#include <string>

#include "bench/study/routes/table_arrays.h"
#include "bench/study/setup.h"
#include "engine/rounds/stepper.h"

namespace dvbench::study {

class RoundWalk {
 public:
  // Takes a spec of Kind::kTrace, and stands before its first round. The context is not kept.
  // Throws Error.
  explicit RoundWalk(const Spec& spec, const Context& context = {});

  // Runs the next round: through each phase, under each policy in turn. A phase's last round, which
  // only shows that it is over, is passed by. Returns false at the end, and throws Error where a
  // phase reaches the limit on rounds.
  bool advance();

  Policy policy() const { return setup_.result.policies[run_]; }
  const Stepper& stepper() const;
  TableArrays tables() const;
  // By the routers' names. Throws Error.
  RouteState state(const std::string& router, const std::string& destination) const;

 private:
  void start_run();

  Setup setup_;
  std::size_t run_ = 0;
  std::optional<Stepper> stepper_;
  bool ended_ = false;
};

}  // namespace dvbench::study
