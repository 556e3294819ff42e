#include "generators/families.h"

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "engine/error.h"
#include "engine/live_network.h"

namespace dvbench {
namespace {

using testing::ElementsAre;
using testing::Pair;

std::map<std::uint32_t, RouterId> routers_by_degree(const Network& network) {
  std::map<std::uint32_t, RouterId> counts;
  for (RouterId router = 0; router < network.routers(); ++router)
    ++counts[network.arcs(router).size()];
  return counts;
}

TEST(Families, AreConnectedAndSayWhenTheyTakeAnotherSize) {
  for (const std::string& family : family_names()) {
    for (const RouterId size : {9U, 11U, 36U, 97U, 500U}) {
      const Topology topology = generate({family, size});
      const Network& network = topology.network;
      EXPECT_EQ(part_sizes(LiveNetwork(network)).front(), network.routers()) << family;
      EXPECT_EQ(topology.notes.empty(), network.routers() == size) << family;
    }
  }
}

TEST(Families, WithADegreeHaveExactlyItsLinks) {
  for (const char* const family : {"random", "waxman", "scale-free"}) {
    for (const auto& [degree, links] :
         std::map<double, std::size_t>{{1.98, 99}, {2.3, 115}, {3, 150}, {60, 3000}, {99, 4950}}) {
      EXPECT_EQ(generate({family, 100, degree}).network.link_count(), links) << family;
    }
    EXPECT_THROW(generate({family, 100, 1.9}), Error);
    EXPECT_THROW(generate({family, 100, 100}), Error);
    EXPECT_NE(generate({family, 100, 4, 1}).network, generate({family, 100, 4, 2}).network);
  }
}

TEST(Families, HaveTheirShapes) {
  EXPECT_THAT(routers_by_degree(generate({"torus", 30}).network), ElementsAre(Pair(4, 30)));
  EXPECT_THAT(routers_by_degree(generate({"fat-tree", 36}).network),
              ElementsAre(Pair(1, 16), Pair(4, 20)));
  EXPECT_EQ(generate({"tree", 50}).network.link_count(), 49U);
  EXPECT_GT(routers_by_degree(generate({"scale-free", 2000}).network).rbegin()->first, 80U);
  EXPECT_LT(routers_by_degree(generate({"random", 2000}).network).rbegin()->first, 30U);
}

TEST(Families, WaxmanPrefersShortLinks) {
  const Topology waxman = generate({"waxman", 1000});
  double length = 0;
  for (const Link& link : waxman.network.links()) {
    const Position a = waxman.positions[link.a].value();
    const Position b = waxman.positions[link.b].value();
    length += std::hypot(a.x - b.x, a.y - b.y);
  }
  // Two points of a unit square are 0.52 apart on average.
  EXPECT_LT(length / 4000, 0.35);
}

TEST(Costs, CoverTheirRange) {
  std::map<Cost, int> drawn;
  for (const Link& link : with_costs(generate({"grid", 100}).network, {3, 5}, 1).links()) {
    EXPECT_EQ(link.cost_ab, link.cost_ba);
    ++drawn[link.cost_ab];
  }
  EXPECT_THAT(drawn, ElementsAre(testing::Key(3), testing::Key(4), testing::Key(5)));
}

TEST(Families, RefuseWhatWouldNotFitTheMemory) {
  for (const std::string& family : family_names()) {
    EXPECT_THAT([&] { generate({.family = family, .routers = 49'000'000}, 200'000'000); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("200 MB is allowed")))
        << family;
    EXPECT_NO_THROW(generate({.family = family, .routers = 36}, 1'000'000)) << family;
  }
}

}  // namespace
}  // namespace dvbench
