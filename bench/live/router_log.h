#pragma once

#include <ostream>
#include <string>

#include "bench/live/config.h"
#include "bench/live/node.h"

namespace dvbench::live {

// What `dvbench router` prints: a line for each change of its table, as text or as JSON.
class RouterLog {
 public:
  // All must outlive it.
  RouterLog(std::ostream& out, bool as_json, const RouterConfig& config, const Directory& directory)
      : out_(&out), as_json_(as_json), config_(&config), directory_(&directory) {}

  void started();
  void changed(const TableChange& change);
  // Only the first of a kind, the second, the fourth and so on are logged, so a flood stays short.
  void ignored(Fault fault, Endpoint from, std::uint64_t so_far);
  void delivered(const Probe& probe);
  void stopped(const Counters& counters);

 private:
  void write(const std::string& text, const std::string& json);

  std::ostream* out_;
  bool as_json_;
  const RouterConfig* config_;
  const Directory* directory_;
};

}  // namespace dvbench::live
