#pragma once

#include <sys/types.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "bench/live/io.h"
#include "bench/live/supervisor/supervision.h"
#include "engine/control.h"
#include "generators/router_names.h"

namespace dvbench::live {

// The router processes of one network. None outlives it: it kills them when it goes, and if this
// process is itself killed, they see their channels close and end.
class Fleet {
 public:
  using OnChange = std::function<void(RouterId, const TableChange&)>;

  // Binds a socket for each router and keeps it, so that a restarted router gets its port back.
  // `program` is dvbench. Throws Error.
  Fleet(std::string program, const RouterNames& names, const std::vector<Endpoint>& endpoints,
        OnChange on_change, const Control* control);
  ~Fleet();

  // Where the routers listen, once any port 0 has been chosen.
  const std::vector<Endpoint>& endpoints() const { return endpoints_; }

  bool alive(RouterId router) const { return members_[router].pid != 0; }
  // The new process waits for its orders.
  void spawn(RouterId router);
  void kill(RouterId router);

  // Orders are gathered and go out together, at the next wait or roll call.
  void order(RouterId router, const Order& order);
  // Handles reports until something comes or the deadline passes. Throws Error if a router died.
  void wait(Time deadline);
  // Returns once each router has handled every datagram that had reached it, and reported.
  void roll_call();
  // By all routers, living or dead, up to the last roll call.
  Traffic sent() const { return sent_; }

 private:
  struct Member {
    Descriptor socket;
    pid_t pid = 0;
    std::unique_ptr<Channel> channel;
    std::vector<std::uint8_t> orders;
    Traffic sent;
  };

  void receive(RouterId router, const Report& report);
  void send_orders();
  void check_members() const;

  std::string program_;
  const RouterNames* names_;
  OnChange on_change_;
  const Control* control_;
  EventLoop loop_;
  std::vector<Member> members_;
  std::vector<Endpoint> endpoints_;
  std::vector<RouterId> with_orders_;
  std::size_t absent_ = 0;
  Traffic sent_;
};

}  // namespace dvbench::live
