#include "bench/peers/ns3/ns3_rip.h"

#include <ns3/enum.h>
#include <ns3/internet-stack-helper.h>
#include <ns3/ipv4-address-generator.h>
#include <ns3/ipv4-address-helper.h>
#include <ns3/ipv4-routing-protocol.h>
#include <ns3/point-to-point-helper.h>
#include <ns3/rip-helper.h>
#include <ns3/rip.h>
#include <ns3/rng-seed-manager.h>
#include <ns3/simulator.h>
#include <ns3/string.h>

#include <array>
#include <sstream>
#include <string>

namespace dvbench::peers {
namespace {

constexpr std::uint32_t kFirstSubnet = 0x0a000000;
constexpr std::uint32_t kSubnetSize = 4;

}  // namespace

struct Ns3Rip::State {
  std::vector<Link> links;
  ns3::NodeContainer nodes;
  std::vector<ns3::Ipv4InterfaceContainer> interfaces;  // by link
};

Ns3Rip::Ns3Rip(const Network& network, Policy policy, double delay_seconds, std::uint64_t seed)
    : state_(std::make_unique<State>()) {
  constexpr std::array kMasks{ns3::Rip::NO_SPLIT_HORIZON, ns3::Rip::SPLIT_HORIZON,
                              ns3::Rip::POISON_REVERSE};
  ns3::RngSeedManager::SetRun(seed);
  state_->links = network.links();
  state_->nodes.Create(network.routers());

  ns3::RipHelper rip;
  rip.Set("SplitHorizon", ns3::EnumValue(kMasks.at(static_cast<std::size_t>(policy))));
  ns3::InternetStackHelper stack;
  stack.SetIpv6StackInstall(false);
  stack.SetRoutingHelper(rip);
  stack.Install(state_->nodes);
  rip.AssignStreams(state_->nodes, 0);

  // So fast that only the delay counts, as in dvbench.
  ns3::PointToPointHelper wire;
  wire.SetDeviceAttribute("DataRate", ns3::StringValue("10Gbps"));
  wire.SetChannelAttribute("Delay", ns3::TimeValue(ns3::Seconds(delay_seconds)));
  ns3::Ipv4AddressHelper addresses(ns3::Ipv4Address(kFirstSubnet), ns3::Ipv4Mask(0 - kSubnetSize));
  for (const Link& link : state_->links) {
    state_->interfaces.push_back(
        addresses.Assign(wire.Install(state_->nodes.Get(link.a), state_->nodes.Get(link.b))));
    addresses.NewNetwork();
  }
}

Ns3Rip::~Ns3Rip() {
  ns3::Simulator::Destroy();
  ns3::Ipv4AddressGenerator::Reset();
}

void Ns3Rip::follow(const LiveNetwork& live) {
  for (std::size_t index = 0; index < state_->links.size(); ++index) {
    const Link& link = state_->links[index];
    const bool up = live.live(live.network().find_arc(link.a, link.b).value());
    for (const std::uint32_t end : {0U, 1U}) {
      const auto [ip, interface] = state_->interfaces[index].Get(end);
      if (ip->IsUp(interface) != up) up ? ip->SetUp(interface) : ip->SetDown(interface);
    }
  }
}

void Ns3Rip::run_until(double seconds) {
  ns3::Simulator::Stop(ns3::Seconds(seconds) - ns3::Simulator::Now());
  ns3::Simulator::Run();
}

// ns-3 shows its metrics only in print.
std::vector<Cost> Ns3Rip::metrics(RouterId router) const {
  std::stringstream table;
  state_->nodes.Get(router)->GetObject<ns3::Ipv4>()->GetRoutingProtocol()->PrintRoutingTable(
      ns3::Create<ns3::OutputStreamWrapper>(&table));
  std::vector<Cost> metrics(state_->links.size(), kNs3Infinity);
  for (std::string line; std::getline(table, line);) {
    std::istringstream fields(line);
    std::string subnet;
    std::string skipped;
    Cost metric = 0;
    if (!line.starts_with("10.") ||
        !(fields >> subnet >> skipped >> skipped >> skipped >> metric)) {
      continue;
    }
    Cost& best = metrics.at((ns3::Ipv4Address(subnet.c_str()).Get() - kFirstSubnet) / kSubnetSize);
    best = std::min(best, metric);
  }
  return metrics;
}

}  // namespace dvbench::peers
