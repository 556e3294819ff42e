// Routers behind real datagrams, wired together in memory, with no sockets and no clock.

#include "bench/live/node.h"

#include <gmock/gmock.h>

#include <deque>
#include <map>
#include <memory>

#include "bench/live/neighbours_file.h"
#include "engine/error.h"

namespace dvbench::live {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

using Datagram = std::vector<std::uint8_t>;

constexpr Address kA = 0xc6120000;
constexpr Address kB = kA + 1;
constexpr Address kC = kA + 2;
constexpr Address kFar = 0x0a000001;
constexpr Endpoint kClient{kLoopback, 999};

Endpoint endpoint_of(Address name) {
  return {kLoopback, static_cast<std::uint16_t>(name - kA + 1)};
}

Datagram packet_of(const std::vector<Entry>& entries, Command command = Command::kResponse) {
  RipPacket packet(command);
  for (const Entry& entry : entries) packet.add(entry);
  Datagram datagram;
  packet.encode(datagram);
  return datagram;
}

Datagram table_request() {
  return packet_of({{.family = 0, .prefix = {0, 0}, .metric = 16}}, Command::kRequest);
}

Entry route_to(Address address, Metric metric, std::uint16_t tag = 0) {
  return {.tag = tag, .prefix = {address}, .metric = metric};
}

// The line A-B-C, with costs 2 and 3, converged.
class Line {
 public:
  explicit Line(Policy policy = Policy::kPoisonReverse, Metric infinity = kRipInfinity) {
    Topology topology{Network(3, std::vector<Link>{{0, 1, 2}, {1, 2, 3}}), RouterNames(3)};
    const Directory directory(topology);
    for (RouterId router = 0; router < 3; ++router) {
      const RouterConfig config =
          config_of(router, topology.network, directory, endpoints_of(topology, 1));
      nodes_.push_back(std::make_unique<Node>(
          config, rip::Protocol{policy, cost_of(infinity)}, router,
          [this, from = config.self.endpoint](Endpoint to, Bytes bytes) {
            in_flight_.push_back({from, to, {bytes.begin(), bytes.end()}});
          },
          NodeEvents{.changed = [this, router](const TableChange& change) {
            latest[{kA + router, change.destination.address}] = change;
          }}));
      nodes_.back()->start(now_);
    }
    run_for(20s);
  }

  Node& node(Address name) { return *nodes_.at(name - kA); }

  // Returns what the router sends at once.
  std::vector<Datagram> inject(Address to, Endpoint from, const Datagram& datagram,
                               Addressing addressing = Addressing::kUnicast) {
    node(to).receive(now_, from, datagram, addressing);
    std::vector<Datagram> answers;
    for (const Flight& flight : in_flight_) answers.push_back(flight.bytes);
    return answers;
  }

  // The entries of the one packet that the router sends back to a request.
  std::vector<Entry> ask(Address to, Endpoint from, const Datagram& request = table_request()) {
    in_flight_.clear();
    const std::vector<Datagram> answers = inject(to, from, request);
    EXPECT_EQ(answers.size(), 1);
    EXPECT_EQ(in_flight_.at(0).to, from);
    in_flight_.clear();
    RipPacket packet;
    EXPECT_EQ(packet.decode(answers[0]), std::nullopt);
    return {packet.entries().begin(), packet.entries().end()};
  }

  void run_for(Time span) {
    for (const Time end = now_ + span; now_ <= end; now_ += 500ms) {
      for (const auto& node : nodes_) node->wake(now_);
      for (; !in_flight_.empty(); in_flight_.pop_front()) {
        const Flight& flight = in_flight_.front();
        if (flight.to == kClient) {
          notices_.push_back(decode_probe(flight.bytes).value());
        } else {
          nodes_.at(flight.to.port - 1U)->receive(now_, flight.from, flight.bytes);
        }
      }
    }
  }

  void set_link(Address name, rip::Port port, LinkState state) {
    node(name).set_link(now_, port, state, 3);
  }

  Probe last_notice_of(const Probe& probe) {
    Datagram datagram;
    encode_probe(probe, datagram);
    inject(kA, kClient, datagram);
    run_for(0s);
    return notices_.at(notices_.size() - 1);
  }

  std::uint64_t ignored(Address name, Fault fault) {
    return node(name).counters().ignored.at(static_cast<std::size_t>(fault));
  }

  std::map<std::pair<Address, Address>, TableChange> latest;

 private:
  struct Flight {
    Endpoint from;
    Endpoint to;
    Datagram bytes;
  };

  std::vector<std::unique_ptr<Node>> nodes_;
  std::deque<Flight> in_flight_;
  std::vector<Probe> notices_;
  Time now_{0};
};

TEST(LiveNode, AnswersARequestInTheRfcsLayoutWithMetricsOneAboveCosts) {
  const Datagram request{1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16};
  Datagram ours;
  RipPacket::table_request(16).encode(ours);
  EXPECT_EQ(ours, request);
  const Datagram response{2, 2, 0, 0,  //
                          0, 2, 0, 0, 198, 18, 0, 1, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 1,
                          0, 2, 0, 0, 198, 18, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 16,
                          0, 2, 0, 0, 198, 18, 0, 2, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 4};
  EXPECT_THAT(Line().inject(kB, endpoint_of(kA), request), ElementsAre(response));
}

TEST(LiveNode, AnswersAQueryWithoutMaskingAndPassesTagsOn) {
  Line line;
  line.inject(kB, endpoint_of(kA), packet_of({{.tag = 77, .prefix = {kFar}, .metric = 1}}));
  EXPECT_EQ(line.ask(kB, endpoint_of(kC)).back(), route_to(kFar, 3, 77));
  const Datagram query = packet_of({{.prefix = {kFar}}, {.prefix = {kFar + 1}}}, Command::kRequest);
  EXPECT_EQ(line.inject(kB, endpoint_of(kA), query).back(),
            (packet_of({{.prefix = {kFar}, .metric = 3}, {.prefix = {kFar + 1}, .metric = 16}})));
}

TEST(LiveNode, OnlyAValidEntryFromTheNextHopSetsTheTag) {
  Line line;
  line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, 1, 77)}));
  Entry other_family = route_to(kFar, 1, 2);
  other_family.family = 7;
  line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, 99, 1), other_family}));
  line.inject(kB, endpoint_of(kC), packet_of({route_to(kFar, 9, 3)}));
  EXPECT_THAT(line.ask(kB, endpoint_of(kC)), Contains(route_to(kFar, 3, 77)));
  line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, 1, 78)}));
  EXPECT_THAT(line.ask(kB, endpoint_of(kC)), Contains(route_to(kFar, 3, 78)));
}

TEST(LiveNode, ARepeatedEntryFollowsTheEarlierOne) {
  Line line;
  line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, 5)}));
  line.inject(kB, endpoint_of(kC), packet_of({route_to(kFar, 1), route_to(kFar, 9)}));
  EXPECT_EQ((line.latest[{kB, kFar}].cost), 11);
}

TEST(LiveNode, AnswersAToolAtANeighboursAddressAndNoStranger) {
  Line line;
  const Datagram query = packet_of({{.prefix = {kC}}}, Command::kRequest);
  EXPECT_THAT(line.ask(kA, kClient, query), ElementsAre(route_to(kC, 6)));
  // A has one neighbour at that address, and B has two.
  EXPECT_THAT(line.ask(kA, kClient),
              ElementsAre(route_to(kA, 1), route_to(kB, 16), route_to(kC, 16)));
  EXPECT_THAT(line.ask(kB, kClient),
              ElementsAre(route_to(kB, 1), route_to(kA, 3), route_to(kC, 4)));
  EXPECT_EQ(line.ignored(kA, Fault::kStranger), 0);

  EXPECT_THAT(line.inject(kA, {kLoopback + 1, 999}, query), testing::IsEmpty());
  EXPECT_THAT(line.inject(kA, {kLoopback + 1, 999}, table_request()), testing::IsEmpty());
  EXPECT_EQ(line.ignored(kA, Fault::kStranger), 2);
}

TEST(LiveNode, WithALowInfinityNoRouteIsStill16OnTheWire) {
  for (const Metric withdrawal : {8U, 12U, 16U}) {
    Line line(Policy::kPoisonReverse, 8);
    EXPECT_THAT(line.ask(kB, endpoint_of(kA)), Contains(route_to(kA, 16)));
    line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, 1)}));
    line.inject(kB, endpoint_of(kA), packet_of({route_to(kFar, withdrawal)}));
    EXPECT_EQ(line.ignored(kB, Fault::kBadMetric), 0);
    EXPECT_THAT(line.ask(kB, endpoint_of(kC)), Contains(route_to(kFar, 16)));
    EXPECT_THAT(line.ask(kB, kClient, packet_of({{.prefix = {kFar + 1}}}, Command::kRequest)),
                ElementsAre(route_to(kFar + 1, 16)));
  }
  Line line(Policy::kPoisonReverse, 8);
  line.set_link(kB, 0, LinkState::kDown);
  line.set_link(kB, 0, LinkState::kUp);
  EXPECT_THAT(line.inject(kB, endpoint_of(kA), {}), ElementsAre(table_request()));
}

TEST(LiveNode, AnEntryWithoutAMaskIsANetworkOfItsClassOrAHost) {
  const std::map<Address, std::string> destinations{
      {0x00000000, "0.0.0.0/0"},     {0x0a000000, "10.0.0.0/8"},   {0x0a010000, "10.1.0.0/32"},
      {0xac100000, "172.16.0.0/16"}, {0xc0000200, "192.0.2.0/24"}, {0xc0000201, "192.0.2.1/32"}};
  Line line;
  for (const auto& [address, text] : destinations) {
    const Entry entry{.prefix = {address, 0}, .metric = 1};
    line.inject(kB, endpoint_of(kA), packet_of({entry}));
    EXPECT_EQ(to_text(line.latest.at({kB, address}).destination), text);
    EXPECT_EQ(line.ask(kB, endpoint_of(kA), packet_of({entry}, Command::kRequest))[0].metric, 3);
  }
}

TEST(LiveNode, OnASharedNetworkRoutesAreMaskedForEveryoneOnIt) {
  const auto table_for_c = [](Policy policy, Addressing from_c) {
    Line line(policy);
    line.inject(kB, endpoint_of(kA), packet_of({route_to(kA, 1)}), Addressing::kMulticast);
    line.inject(kB, endpoint_of(kC), packet_of({route_to(kC, 1)}), from_c);
    return line.ask(kB, endpoint_of(kC));
  };
  using enum Addressing;
  EXPECT_THAT(table_for_c(Policy::kPoisonReverse, kMulticast), Contains(route_to(kA, 16)));
  EXPECT_THAT(table_for_c(Policy::kSplitHorizon, kMulticast), ElementsAre(route_to(kB, 1)));
  EXPECT_THAT(table_for_c(Policy::kNone, kMulticast), Contains(route_to(kA, 3)));
  EXPECT_THAT(table_for_c(Policy::kPoisonReverse, kUnicast), Contains(route_to(kA, 3)));
}

TEST(LiveNode, RefusesALoopFreePolicy) {
  EXPECT_THAT([] { Line{Policy::kDual}; }, ThrowsMessage<Error>(HasSubstr("RIP cannot run dual")));
}

TEST(LiveNode, CountsAndIgnoresWhatIsBad) {
  const Datagram good = packet_of({{.prefix = {kFar}, .metric = 1}});
  const auto changed = [&](std::size_t byte, std::uint8_t value) {
    Datagram datagram = good;
    datagram[byte] = value;
    return datagram;
  };
  Datagram oversized = packet_of(std::vector<Entry>(25, {.prefix = {kFar}, .metric = 1}));
  oversized.insert(oversized.end(), good.begin() + 4, good.end());
  const std::vector<std::pair<Datagram, Fault>> cases{
      {{}, Fault::kTruncated},
      {{2, 2, 0, 0}, Fault::kTruncated},
      {{good.begin(), good.end() - 1}, Fault::kTruncated},
      {oversized, Fault::kOversized},
      {changed(0, 9), Fault::kMalformed},
      {{'D', 'V', 'B', '1', 1}, Fault::kMalformed},
      {changed(1, 1), Fault::kUnsupported},
      {packet_of({{.family = 0xffff}, {.prefix = {kFar}, .metric = 1}}), Fault::kUnsupported},
      {changed(5, 7), Fault::kBadAddress},
      {changed(8, 224), Fault::kBadAddress},
      {changed(13, 0), Fault::kBadAddress},
      {changed(15, 0), Fault::kBadAddress},
      {changed(23, 0), Fault::kBadMetric},
      {changed(23, 17), Fault::kBadMetric},
      {changed(20, 255), Fault::kBadMetric},
  };
  for (const auto& [datagram, fault] : cases) {
    Line line;
    line.latest.clear();
    line.inject(kB, endpoint_of(kA), datagram);
    EXPECT_EQ(line.ignored(kB, fault), 1) << name_of(fault).key;
    EXPECT_TRUE(line.latest.empty()) << name_of(fault).key;
  }
}

TEST(LiveNode, TakesUpdatesOnlyFromNeighboursAndProbesOnlyFromItsOwnMachine) {
  Line line;
  const Datagram update = packet_of({{.prefix = {kFar}, .metric = 1}});
  Datagram probe;
  encode_probe({.destination = kC}, probe);
  line.inject(kA, endpoint_of(kC), update);
  line.inject(kA, {kLoopback + 1, endpoint_of(kB).port}, update);
  EXPECT_THAT(line.inject(kA, {kFar, 999}, probe), testing::IsEmpty());
  EXPECT_EQ(line.ignored(kA, Fault::kStranger), 3);
  EXPECT_FALSE(line.latest.contains({kA, kFar}));
}

TEST(LiveNode, AFullTableRefusesNewRoutesUntilOldOnesAreDropped) {
  Line line;
  const auto offer = [&](Address first, RouterId count) {
    for (Address next = first; next < first + count;) {
      std::vector<Entry> entries;
      while (entries.size() < 25) entries.push_back({.prefix = {next++}, .metric = 12});
      line.inject(kA, endpoint_of(kB), packet_of(entries));
    }
  };
  offer(kFar, kMaxRoutes);
  EXPECT_EQ(line.ignored(kA, Fault::kTableFull), 3);
  line.run_for(301s);
  offer(kFar + kMaxRoutes, 25);
  EXPECT_EQ(line.ignored(kA, Fault::kTableFull), 3);
  EXPECT_EQ((line.latest[{kA, kFar + kMaxRoutes}].cost), 13);
  EXPECT_EQ((line.latest[{kA, kC}].cost), 5);
}

TEST(LiveNode, FindsADeadNeighbourByItsSilence) {
  Line line;
  EXPECT_EQ((line.latest[{kA, kC}].time_to_live), 180s);
  line.set_link(kC, 0, LinkState::kCut);
  line.run_for(200s);
  const TableChange lost = line.latest[{kA, kC}];
  EXPECT_EQ(lost.port, rip::kNoPort);
  EXPECT_EQ(lost.time_to_live, 120s);
}

TEST(LiveProbe, RecordsBothPathsAndTheirCosts) {
  const Probe answer = Line().last_notice_of({.destination = kC, .text = "hello"});
  EXPECT_EQ(answer.stage, Stage::kAnswered);
  EXPECT_EQ(answer.there, (Leg{{kA, kB, kC}, 5}));
  EXPECT_EQ(answer.back, (Leg{{kC, kB, kA}, 5}));
  EXPECT_EQ(Line().last_notice_of({.destination = kA}).stage, Stage::kAnswered);
}

TEST(LiveProbe, ShowsWhereItWasDropped) {
  Line line;
  EXPECT_EQ(line.last_notice_of({.destination = kFar}).stage, Stage::kNoRoute);

  line.inject(kC, endpoint_of(kB), packet_of({{.prefix = {kA}, .metric = 16}}));
  line.set_link(kC, 0, LinkState::kCut);
  const Probe vanished = line.last_notice_of({.destination = kC});
  EXPECT_EQ(vanished.stage, Stage::kForwarded);
  EXPECT_THAT(vanished.there.path, ElementsAre(kA, kB));
  EXPECT_EQ(vanished.next_hop, kC);

  line.set_link(kC, 0, LinkState::kUp);
  const Probe unanswered = line.last_notice_of({.destination = kC});
  EXPECT_EQ(unanswered.stage, Stage::kNoRoute);
  EXPECT_THAT(unanswered.back.path, ElementsAre(kC));
}

TEST(LiveProbe, TheHopLimitEndsALoop) {
  Line line(Policy::kNone);
  line.inject(kA, endpoint_of(kB), packet_of({{.prefix = {kFar}, .metric = 1}}));
  line.inject(kB, endpoint_of(kA), packet_of({{.prefix = {kFar}, .metric = 1}}));
  const Probe looped = line.last_notice_of({.hop_limit = 4, .destination = kFar});
  EXPECT_EQ(looped.stage, Stage::kHopLimit);
  EXPECT_THAT(looped.there.path, ElementsAre(kA, kB, kA, kB, kA));
}

TEST(LiveConfig, ANameThatIsAnAddressNamesTheRouteAndNothingIsSentToIt) {
  Topology topology{Network(2, std::vector<Link>{{0, 1}}), RouterNames({"10.0.0.1", "B"})};
  topology.ports = {7001, std::nullopt};
  const Directory directory(topology);
  EXPECT_EQ(directory.address(0), kFar);
  EXPECT_EQ(directory.address(1), kB);
  EXPECT_THAT(endpoints_of(topology, std::nullopt),
              ElementsAre(Endpoint{kLoopback, 7001}, Endpoint{kLoopback, kDefaultPort + 1}));
  EXPECT_THAT([&] { endpoints_of(topology, 65535); }, ThrowsMessage<Error>(HasSubstr("65534")));
  topology.names = RouterNames({"198.18.0.1", "B"});
  EXPECT_THAT([&] { Directory{topology}; }, ThrowsMessage<Error>(HasSubstr("rename")));
}

std::vector<std::string> neighbours_in(const std::string& text) {
  std::vector<std::string> found;
  for (const Neighbour& neighbour : read_neighbours(text, "n.txt", {kLoopback, 9}).neighbours) {
    found.push_back(to_text(neighbour.identity.endpoint));
  }
  return found;
}

TEST(NeighboursFile, ReadsAsPeopleSaveIt) {
  for (const char* text : {
           "127.0.0.2 yes\n127.0.0.3 no\n127.0.0.4 yes",
           "\xef\xbb\xbf# mine\r\n 127.0.0.4\tYES \r\n\r\n127.0.0.1 No\r\n127.0.0.2 Yes # too\r\n",
           "Router one\naddress;neighbour\n\"127.0.0.2\";\"yes\"\n;\n127.0.0.4;yes\n",
       }) {
    EXPECT_THAT(neighbours_in(text), ElementsAre("127.0.0.2:9", "127.0.0.4:9")) << text;
  }
}

TEST(NeighboursFile, NamesTheLineOfAFault) {
  const std::map<std::string, std::string> faults{
      {"", "no router is listed"},
      {"127.0.0.2 yse", "only yes or no"},
      {"127.0.2 yes", "not a router's IPv4 address"},
      {"127.0.0.2 yes 5", "only yes or no"},
      {"127.0.0.1 yes", "own ‹address›"},
      {"192.0.2.1 yes", "cannot be reached"},
      {"127.0.0.2 yes\n127.0.0.2 no", "both yes and no"},
      {"127.0.0.2 yes\nrouter", "2"},
  };
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { neighbours_in(fault.first); }, ThrowsMessage<Error>(HasSubstr(fault.second)));
  }
}

}  // namespace
}  // namespace dvbench::live
