#include "bench/mpi/job_request.h"

#include <cstring>
#include <type_traits>
#include <utility>

#include "engine/live_network.h"

namespace dvbench::mpi {
namespace {

// All ranks run one program, so plain values go as they lie in memory.
struct Writer {
  std::string bytes;

  template <typename Plain>
  void operator()(const Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  }

  template <typename Item>
  void operator()(const std::vector<Item>& items) {
    (*this)(items.size());
    for (const Item& item : items) (*this)(item);
  }

  void operator()(const Phase& phase) {
    (*this)(phase.events);
    (*this)(phase.at_seconds);
  }
};

struct Reader {
  std::string_view bytes;

  template <typename Plain>
  void operator()(Plain& value) {
    std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof value);
    bytes.remove_prefix(sizeof value);
  }

  template <typename Item>
  void operator()(std::vector<Item>& items) {
    std::size_t count = 0;
    (*this)(count);
    items.resize(count);
    for (Item& item : items) (*this)(item);
  }

  void operator()(Phase& phase) {
    (*this)(phase.events);
    (*this)(phase.at_seconds);
  }
};

struct Parts {
  RouterId routers = 0;
  std::vector<Link> links;
  std::vector<Phase> phases;
  std::vector<Phase> failures;  // none for a run
  RunOptions options;
};

template <typename Archive>
void transfer(Archive& archive, Parts& parts) {
  // The binding stops compiling when RunOptions gains a member, which then cannot be forgotten.
  auto& [policies, infinity, ties, timeout_rounds, max_rounds, destinations, by_destination,
         threads, isa, kernel, narrow_tiles, max_memory, other_memory, control,
         columns_from_round] = parts.options;
  const auto all = [&](auto&... values) { (archive(values), ...); };
  all(parts.routers, parts.links, parts.phases, parts.failures, policies, infinity, ties,
      timeout_rounds, max_rounds, destinations, by_destination, threads, isa, kernel, narrow_tiles,
      max_memory, other_memory, columns_from_round);
}

}  // namespace

std::string pack_request(const study::JobRequest& request) {
  const Scenario& scenario = request.scenario;
  const Network& network = scenario.network();
  Parts parts{network.routers(),
              network.links(),
              {scenario.phases().begin() + 1, scenario.phases().end()},
              request.failures,
              request.options};
  const LiveNetwork at_start(scenario);
  std::erase_if(parts.links, [&](const Link& link) {
    return !at_start.live(network.find_arc(link.a, link.b).value());
  });
  Writer writer;
  transfer(writer, parts);
  return std::move(writer.bytes);
}

ReceivedRequest unpack_request(std::string_view bytes) {
  Parts parts;
  Reader reader{bytes};
  transfer(reader, parts);
  return {Scenario(Network(parts.routers, parts.links), std::move(parts.phases)),
          std::move(parts.failures), std::move(parts.options)};
}

}  // namespace dvbench::mpi
