#include "bench/study/ensemble/ensemble.h"

#include <fmt/core.h>

#include "generators/wording.h"

namespace dvbench::study {

std::optional<std::uint64_t> Ensemble::sample() const {
  for (const RunDigest& run : runs) {
    if (run.sampled_destinations) return run.sampled_destinations;
  }
  return std::nullopt;
}

std::uint64_t Ensemble::rows() const {
  std::uint64_t count = 0;
  for (const RunDigest& run : runs) count += run.rows.size();
  return count;
}

std::uint64_t Ensemble::unconverged_rows() const {
  std::uint64_t count = 0;
  for (const RunDigest& run : runs) {
    for (const DigestRow& row : run.rows) count += row.converged() ? 0U : 1U;
  }
  return count;
}

std::string run_name(const std::string& family, RouterId routers, std::uint64_t seed) {
  return fmt::format("{}, {}, seed {}", family, counted(routers, "router"), seed);
}

}  // namespace dvbench::study
