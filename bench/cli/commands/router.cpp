#include <fmt/core.h>

#include <functional>
#include <iostream>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/live_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/cli/system/console.h"
#include "bench/cli/system/signals.h"
#include "bench/live/neighbours_file.h"
#include "bench/live/router_log.h"
#include "bench/live/serve.h"
#include "bench/study/setup.h"
#include "engine/shortest_paths.h"
#include "generators/formats/read_topology.h"
#include "generators/parsing.h"

namespace dvbench::cli {
namespace {

class RouterCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Router");
    options.add("--name", "A", "Be this router of the network that --input or --nodes gives",
                [this](const std::string& name) { name_ = name; });
    options.add("--neighbours", "FILE", "Or take neighbours from lines of ADDRESS yes|no",
                [this](const std::string& path) { neighbours_ = path; });
    options.add("--address", "A", "With --neighbours, this router's own IPv4 address",
                [this](const std::string& text) { address_ = parse_router_address(text); });
    declare_port(options,
                 fmt::format("Router 0's, the others counting on; with --neighbours, everyone's "
                             "(default: the file's, or {})",
                             live::kDefaultPort),
                 port_);
    options.add("--run-for", "S", "Stop after this long, and not only at Ctrl-C",
                [this](const std::string& text) { lifetime_ = study::parse_time(text); });
    options.choice("--format", "FORMAT", "Of the log, a line an event", {"text", "json"},
                   [this](std::size_t index) { as_json_ = index == 1; });
    options.flag("--supervised", "Only for the routers that dvbench live starts", supervised_);
    declare_network(options, spec_);
    declare_spec(options, spec_, [](const study::Option& option) {
      return is_one_of(option.name, {"period", "timeout", "garbage", "hold_down", "no_triggered"});
    });
    // The others are still understood, so that the refusal can give its reason.
    options
        .add("--policy", "P", "By default poison-reverse",
             [this](const std::string& text) {
               policy_ = kEveryPolicy.at(study::parse_choice(text, study::names_of(kEveryPolicy)));
             })
        .choices = study::names_of(kPolicies);
    options.add("--infinity", "N",
                "The metric (a cost plus 1) that means no route; more than the default, RIP's 16, "
                "is an extension",
                [this](const std::string& text) {
                  infinity_ = study::parse_as<live::Metric>(text, 3, live::metric_of(kMaxCost));
                });
  }

  int execute(const Invocation& invocation) override {
    if (supervised_) {
      live::serve_supervised(process_control());
      return kExitSuccess;
    }
    if (policy_) rip::check_policy(*policy_);
    rip::check_timers(study::rip_options_of(spec_).timers);
    if (neighbours_) return run(from_neighbours(invocation.options), {});
    if (address_)
      throw Error("--address goes with --neighbours FILE; a network's routers use --name");
    if (!name_) {
      throw Error(
          "say which router to be: --input FILE --name A, or --neighbours FILE --address A");
    }
    const Topology topology = study::load_network(spec_, invocation.context).topology;
    const RouterId router = study::named_router(topology.names, *name_, "name");
    const live::Directory directory(topology);
    if (!policy_) policy_ = topology.policy;
    warn_of_far_routers(topology.network, router);
    return run(
        live::config_of(router, topology.network, directory, live::endpoints_of(topology, port_)),
        directory);
  }

 private:
  live::RouterConfig from_neighbours(const Options& options) const {
    for (const Option& option : options.all()) {
      if (option.given() && (option.group == "Network" || option.name == "--name") &&
          option.name != "--seed") {
        throw Error(
            fmt::format("{} does not go with --neighbours; leave one of them out", option.name));
      }
    }
    if (!address_) {
      throw Error(
          "a neighbours file does not name its own router; add --address A, such as 127.0.0.2");
    }
    return live::read_neighbours(read_bytes(*neighbours_), source_name(*neighbours_),
                                 {*address_, port_.value_or(live::kDefaultPort)});
  }

  void warn_of_far_routers(const Network& network, RouterId router) const {
    std::vector<Distance> distances(network.routers(), kUnreachable);
    distances[router] = 0;
    const RouterId farthest =
        search_from(LiveNetwork(network), {router}, Direction::kFromRoot, distances).back();
    if (distances[farthest] < live::cost_of(infinity_)) return;
    print_note(
        fmt::format("some routers cost up to {} from here, and will stay unreachable unless every "
                    "router has an --infinity of at least {}",
                    distances[farthest], distances[farthest] + 2));
  }

  int run(const live::RouterConfig& config, const live::Directory& directory) const {
    live::BoundSocket socket = live::bind_udp(config.self.endpoint);
    live::RouterLog log(std::cout, as_json_, config, directory);
    const live::NodeEvents events{.changed = std::bind_front(&live::RouterLog::changed, &log),
                                  .ignored = std::bind_front(&live::RouterLog::ignored, &log),
                                  .delivered = std::bind_front(&live::RouterLog::delivered, &log)};
    const rip::Protocol protocol{policy_.value_or(Policy::kPoisonReverse), live::cost_of(infinity_),
                                 study::rip_options_of(spec_).timers};
    // Routers with one seed would stay in step, which their jitter is there to prevent.
    const std::uint64_t seed = study::seed_of(spec_) << 32 | config.self.name;
    const GracefulStop graceful;
    log.started();
    log.stopped(live::serve(std::move(socket), config, protocol, seed, lifetime_, events,
                            process_control()));
    throw_if_stopped(&process_control());
    return kExitSuccess;
  }

  study::Spec spec_;
  std::optional<std::string> name_;
  std::optional<std::string> neighbours_;
  std::optional<live::Address> address_;
  std::optional<std::uint16_t> port_;
  std::optional<Policy> policy_;
  live::Metric infinity_ = live::kRipInfinity;
  rip::Time lifetime_ = rip::kNever;
  bool as_json_ = false;
  bool supervised_ = false;
};

}  // namespace

CommandInfo router_command() {
  return {"router", "Be one real router, speaking RIP version 2 over UDP.",
          "dvbench router --input net.edges --name A\n"
          "dvbench router --neighbours neighbours.txt --address 127.0.0.2 --format json",
          make_command<RouterCommand>};
}

}  // namespace dvbench::cli
