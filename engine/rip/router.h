#pragma once

// One RIP router (RFC 2453, 3.8 to 3.10) with no I/O and no clock of its own. Its host tells it the
// time and what arrived, carries what it sends, and calls wake() at its deadline(). The simulation
// and the UDP router are two such hosts.
//
// A route is heard (Table::hear), flagged as changed, and sent on in the next triggered or periodic
// update. Its next hop must keep repeating it. If that stops, or says infinity, or its link goes
// down, the route is lost: advertised as infinite until the garbage timer collects it.
//
// Departures from the RFC: a router's cost to itself is 0 and infinity can be any number; an equal
// offer never replaces an ageing route (the optional heuristic of 3.9.2); hold-down is an addition.

#include <memory_resource>
#include <vector>

#include "engine/random.h"
#include "engine/rip/blocks.h"
#include "engine/rip/protocol.h"
#include "engine/rip/table.h"

namespace dvbench::rip {

// A router's surroundings. The spans that it is given last only for the call.
class Host {
 public:
  virtual ~Host() = default;
  virtual void send_update(RouterId from, Port port, Update update) = 0;
  // Asks the neighbour for its whole table.
  virtual void send_request(RouterId from, Port port) = 0;
  virtual void routes_changed(RouterId router, const Changes& changes) = 0;
};

// What the routers of one host share. It must outlive them.
struct Environment {
  Environment(Host& owner, RouterId table_size, const Protocol& rules, std::uint64_t seed,
              Isa isa = choose_isa({}))
      : host(owner),
        destinations(table_size),
        protocol(rules),
        workspace(table_size, isa),
        jitter(seed, Stream::kRip) {}

  Host& host;
  RouterId destinations;
  Protocol protocol;
  Workspace workspace;
  Random jitter;
  std::pmr::memory_resource* memory = std::pmr::get_default_resource();  // for the tables
};

class Router {
 public:
  // It is destination `self`. It is not running, and its links are down.
  Router(RouterId self, Port ports, Environment& environment);

  // Begins knowing only itself, and asks its neighbours for their tables.
  void start(Time now);
  // Forgets every route, and is deaf and silent until it starts again.
  void stop();
  bool running() const { return running_; }

  // A running router loses the routes through a link that goes down, and asks for the table across
  // one that comes up. A new cost counts from the next update heard over the link.
  void set_link(Time now, Port port, bool up, Cost cost);

  // What this changes is sent on by wake(), so updates that arrive together share a triggered one.
  void receive_update(Time now, Port port, Update update);
  // Sends its whole table over one link, as a request asks it to.
  void send_table(Time now, Port port);

  // When it next has something to do, perhaps already past; kNever if it is not running.
  Time deadline() const;
  void wake(Time now);

  bool would_change(Port port, Update update) const;
  const Table& table() const { return table_; }

 private:
  struct Interface {
    Cost cost = 1;
    bool up = false;
  };

  bool listens_on(Port port) const { return running_ && interfaces_[port].up; }
  bool has_trigger() const;
  void report(const Changes& changes);
  void send(std::span<const Selection> routes, Port port);
  void broadcast(std::span<const Selection> routes);
  Time random_between(Time least, Time most);
  Time jittered_period();

  RouterId self_;
  Environment* environment_;
  Table table_;
  std::vector<Interface> interfaces_;
  bool running_ = false;
  Time next_periodic_ = kNever;
  Time pause_end_{0};
};

}  // namespace dvbench::rip
