#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bench/cli/options.h"
#include "engine/rounds/options.h"

namespace dvbench::cli {

// What every model takes.
struct ProtocolOptions {
  std::vector<Policy> policies;  // empty unless given
  std::optional<Cost> infinity;

  // `usual` says in the help which policies apply if none is given.
  void declare(Options& options, const std::string& usual);
};

struct ResourceOptions {
  unsigned threads = 0;
  std::optional<std::uint64_t> max_memory;

  void declare(Options& options);
};

// What only the round model takes.
class RoundOptions {
 public:
  // --ties, --timeout-rounds and --max-rounds.
  void declare_rules(Options& options);
  // --destinations, and the choice of kernel.
  void declare_engine(Options& options);
  // The RIP model takes this one too, so it goes among the machine's options.
  void declare_isa(Options& options);

  // The engine's options but for policies and resources, with the sample drawn.
  RunOptions resolve(const ProtocolOptions& protocol, RouterId routers, std::uint64_t seed) const;

 private:
  RunOptions run_;
  std::optional<RouterId> sample_;
};

}  // namespace dvbench::cli
