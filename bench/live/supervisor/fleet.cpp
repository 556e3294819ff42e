#include "bench/live/supervisor/fleet.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "engine/error.h"

namespace dvbench::live {
namespace {

void allow_open_files(std::size_t count) {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  if (limit.rlim_cur >= count) return;
  limit.rlim_cur = count;
  if (setrlimit(RLIMIT_NOFILE, &limit) != 0) {
    throw Error(fmt::format(
        "these routers need {} open files, and the limit is {}; raise it (ulimit -n) or use fewer",
        count, limit.rlim_max));
  }
}

// Returns 0 or an error number. The child has its own process group, so that Ctrl-C reaches only
// its parent, which then ends it.
int spawn_router(pid_t& pid, const std::string& program, std::string name, int channel,
                 int socket) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, channel, kChannelDescriptor);
  posix_spawn_file_actions_adddup2(&files, socket, kSocketDescriptor);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  // The name is there for whoever lists the processes.
  std::array<std::string, 4> words{"dvbench", "router", "--supervised",
                                   "--name=" + std::move(name)};
  const std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(),
                                       words[3].data(), nullptr};
  const int error =
      posix_spawn(&pid, program.c_str(), &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

}  // namespace

Fleet::Fleet(std::string program, const RouterNames& names, const std::vector<Endpoint>& endpoints,
             OnChange on_change, const Control* control)
    : program_(std::move(program)),
      names_(&names),
      on_change_(std::move(on_change)),
      control_(control) {
  constexpr std::size_t kSpareFiles = 64;
  allow_open_files(2 * endpoints.size() + kSpareFiles);
  for (const Endpoint wanted : endpoints) {
    BoundSocket bound = bind_udp(wanted);
    endpoints_.push_back(bound.endpoint);
    members_.push_back({.socket = std::move(bound.descriptor)});
  }
}

Fleet::~Fleet() {
  // Signalling all before waiting for any keeps the living from working on while the rest die.
  for (const Member& member : members_) {
    if (member.pid != 0) ::kill(member.pid, SIGKILL);
  }
  for (RouterId router = 0; router < members_.size(); ++router) kill(router);
}

void Fleet::spawn(RouterId router) {
  throw_if_stopped(control_);
  Member& member = members_[router];
  auto [ours, theirs] = stream_pair();
  pid_t pid = 0;
  if (const int error = spawn_router(pid, program_, names_->name(router), theirs.number(),
                                     member.socket.number())) {
    throw Error(fmt::format("cannot start a process for router {}: {}; try fewer routers",
                            names_->name(router), std::strerror(error)));
  }
  member.pid = pid;
  member.sent = {};
  member.channel = std::make_unique<Channel>(
      loop_, std::move(ours), sizeof(Report),
      [this, router](Bytes bytes) { receive(router, record_from<Report>(bytes)); });
}

void Fleet::kill(RouterId router) {
  Member& member = members_[router];
  if (member.pid == 0) return;
  ::kill(member.pid, SIGKILL);
  while (waitpid(member.pid, nullptr, 0) < 0 && errno == EINTR) {
  }
  member.pid = 0;
  member.channel.reset();
  member.orders.clear();
}

void Fleet::order(RouterId router, const Order& order) {
  if (members_[router].orders.empty()) with_orders_.push_back(router);
  append_record(members_[router].orders, order);
}

void Fleet::wait(Time deadline) {
  send_orders();
  loop_.wait(deadline);
  throw_if_stopped(control_);
  check_members();
}

void Fleet::roll_call() {
  constexpr std::chrono::seconds kPatience(60);
  for (RouterId router = 0; router < members_.size(); ++router) {
    if (!alive(router)) continue;
    order(router, {.kind = Order::Kind::kRollCall});
    ++absent_;
  }
  const Time deadline = clock_now() + kPatience;
  while (absent_ != 0) {
    wait(deadline);
    if (absent_ != 0 && clock_now() >= deadline) {
      throw Error(fmt::format(
          "{} routers did not answer for {} s; the machine may be overloaded, so try fewer routers "
          "or a longer ‹period›",
          absent_, kPatience.count()));
    }
  }
}

void Fleet::receive(RouterId router, const Report& report) {
  if (report.kind == Report::Kind::kChange) return on_change_(router, report.change);
  const Traffic before = std::exchange(members_[router].sent, report.sent);
  sent_.packets += report.sent.packets - before.packets;
  sent_.bytes += report.sent.bytes - before.bytes;
  --absent_;
}

void Fleet::send_orders() {
  for (const RouterId router : with_orders_) {
    if (alive(router)) members_[router].channel->write(members_[router].orders);
    members_[router].orders.clear();
  }
  with_orders_.clear();
}

void Fleet::check_members() const {
  for (RouterId router = 0; router < members_.size(); ++router) {
    if (alive(router) && members_[router].channel->closed()) {
      throw Error(fmt::format(
          "the process of router {} ended unasked, so the measurement is void; to fail a router, "
          "use ‹event› \"fail-router NAME\"",
          names_->name(router)));
    }
  }
}

}  // namespace dvbench::live
