#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/formats/builder/cost_reader.h"
#include "generators/formats/builder/link_merger.h"
#include "generators/formats/read_topology.h"
#include "generators/formats/text/source.h"
#include "generators/name_index.h"
#include "generators/topology.h"

namespace dvbench::formats {

// Takes routers and links as a reader finds them, and applies the rules that all formats share:
// numbering, merging, scaling and the limits. Router numbers are provisional until finish().
class TopologyBuilder {
 public:
  TopologyBuilder(const Source& source, const ReadOptions& options)
      : source_(&source), options_(&options), costs_(source, options) {}

  const Source& source() const { return *source_; }
  const ReadOptions& options() const { return *options_; }
  RouterId routers() const { return routers_; }
  CostReader& costs() { return costs_; }

  // The router with this name, which is added if it is new.
  RouterId router(std::string_view name, Location location);
  std::optional<RouterId> find(std::string_view name) const;
  std::string_view name(RouterId router) const { return names_.name(router); }
  // For formats that list their routers: each may be listed once, and only those may be linked.
  RouterId declare(std::string_view name, Location location);
  RouterId declared(std::string_view name, Location location) const;
  // In place of all the above, for formats that only count their routers.
  void number_routers(std::uint64_t count, RouterId first, Location location);
  RouterId numbered(std::string_view name, Location location) const;

  // Keeps an attribute of a router if it is a label or a coordinate.
  void describe(RouterId router, std::string_view attribute, std::string_view value);
  // Whether it would keep this one.
  static bool describes(std::string_view attribute);
  void set_port(RouterId router, std::uint16_t port) { details(router).port = port; }

  // An empty `cost` means that the link has none.
  void add_link(RouterId a, RouterId b, Direction direction, std::string_view cost,
                Location location);
  // Refuses the file at once if `more` links would take it past the limit, or the memory.
  void expect_links(std::uint64_t more, Location location) const;
  // The same for the size that a file declares.
  void expect_size(std::uint64_t routers, std::uint64_t links, Location location) const;
  void add_phase(Phase phase) { topology_.phases.push_back(std::move(phase)); }
  void set_policy(Policy policy) { topology_.policy = policy; }
  void note(std::string text) { topology_.notes.push_back(std::move(text)); }

  Topology finish() &&;

 private:
  struct Details {
    std::string label;
    std::optional<double> x, y, longitude, latitude;
    std::optional<std::uint16_t> port;
  };

  Details& details(RouterId router);
  void check_room(std::uint64_t routers, std::uint64_t links, Location location) const;
  // Puts the routers in their final order, with all that is known of them.
  void renumber();

  const Source* source_;
  const ReadOptions* options_;
  CostReader costs_;
  NameIndex names_;
  // A short cut for names that are small numbers, as in most large files: it fits the cache better.
  std::vector<RouterId> by_number_;
  RouterId routers_ = 0;
  std::optional<RouterId> first_number_;
  std::vector<Details> details_;
  std::deque<LinkRecord> records_;
  std::uint64_t self_loops_ = 0;
  std::uint64_t absent_links_ = 0;
  Topology topology_;
};

}  // namespace dvbench::formats
