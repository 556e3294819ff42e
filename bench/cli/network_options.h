#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "bench/cli/options.h"
#include "bench/cli/output_file.h"
#include "bench/report/result.h"
#include "generators/families.h"
#include "generators/formats/read_topology.h"

namespace dvbench::cli {

struct LoadedNetwork {
  Topology topology;
  report::NetworkSummary summary;
};

// The options that choose a network.
class NetworkOptions {
 public:
  void declare(Options& options);
  // Only --degree, --seed and --costs, for a command that chooses sizes and families itself.
  void declare_details(Options& options);
  void claim_files(FileRoles& files) const { files.reads(input_, "--input"); }

  // Generates or reads the network, and prints its note. Throws Error, also if it is plain that the
  // network cannot fit `memory` bytes.
  LoadedNetwork load(const Options& options, std::uint64_t memory) const;

  const Recipe& recipe() const { return recipe_; }
  std::uint64_t seed() const { return recipe_.seed; }

 private:
  LoadedNetwork read(const Options& options) const;
  LoadedNetwork make(const Options& options, std::uint64_t memory) const;

  Recipe recipe_;
  std::optional<CostRange> costs_;
  std::string input_;
  ReadOptions reading_;
};

// The router that an option names. Throws Error with the option.
RouterId named_router(const RouterNames& names, const std::string& name, std::string_view option);

}  // namespace dvbench::cli
