#pragma once

#include <memory>
#include <vector>

#include "bench/study/routes/table_spill.h"
#include "bench/study/setup.h"

namespace dvbench::study {

// The tables and paths among a spec's extras. They simulate again once the measured run is over, so
// that they cannot disturb its time or memory.
class WantedRoutes {
 public:
  // Before the work. Throws Error on an unknown name, or if the tables cannot fit the disk.
  WantedRoutes(const Extras& wanted, const Result& result, const Context& context);

  // Fills in the views and tables of a result that has its runs.
  void collect(Setup& setup) const;

 private:
  bool wants_tables() const { return spill_ || !routers_.empty(); }
  // Each returns whether the spill was filled.
  bool collect_rounds(const Scenario& scenario, Result& result) const;
  bool collect_rip(const Scenario& scenario, Result& result) const;

  const Context& context_;
  std::vector<RouterId> routers_;
  std::vector<RouterId> path_ends_;  // in pairs
  std::shared_ptr<TableSpill> spill_;
};

}  // namespace dvbench::study
