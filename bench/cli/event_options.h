#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/cli/options.h"
#include "bench/cli/output_file.h"
#include "generators/topology.h"

namespace dvbench::cli {

// --event and --events.
class EventOptions {
 public:
  void declare(Options& options);
  void claim_files(FileRoles& files) const;
  bool empty() const { return sources_.empty(); }

  // The topology's own phases, then those that were given, in order. Throws Error with the place.
  std::vector<Phase> phases(const Topology& topology, std::uint64_t seed) const;

 private:
  struct Source {
    std::string text;
    bool is_file;
  };

  std::vector<Source> sources_;
};

// The --event options that give the phases which follow the topology's own. A result records these,
// so that it can be repeated without an events file and with the same random choices.
std::vector<std::string> event_arguments(const std::vector<Phase>& phases,
                                         const Topology& topology);

}  // namespace dvbench::cli
