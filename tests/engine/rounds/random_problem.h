#pragma once

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>
#include <functional>
#include <ostream>
#include <set>

#include "engine/random.h"
#include "engine/rounds/simulate.h"
#include "tests/reference/reference_model.h"

namespace dvbench {

inline void PrintTo(const Figures& figures, std::ostream* out) {
  for (const FigureTraits& figure : kFigureTable) {
    *out << figure.name << '=' << figures.*figure.member << ' ';
  }
}

inline void PrintTo(const PhaseResult& phase, std::ostream* out) {
  PrintTo(Figures(phase), out);
  *out << "messages=" << phase.messages.value_or(0) << " beyond_infinity=" << phase.beyond_infinity;
}

inline void PrintTo(const RoundFigures& round, std::ostream* out) {
  *out << round.route_changes << '/' << round.messages << '/' << round.entries << '/'
       << round.looped_destinations << '/' << round.undelivered;
}

inline void PrintTo(const Route& route, std::ostream* out) {
  *out << route.cost << " through " << route.next_hop;
}

// Checks a property on RapidCheck's seeds, and stops at the first that fails.
// A slow property tries only one seed in `stride`.
inline void for_many_seeds(const std::function<void(Random&)>& property, unsigned stride = 1) {
  unsigned seeds = 0;
  EXPECT_TRUE(rc::check([&] {
    if (seeds++ % stride != 0) return;
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())),
                  Stream::kLinks);
    property(random);
    RC_ASSERT_FALSE(testing::Test::HasFailure());
  }));
}

inline std::uint32_t below(Random& random, std::size_t bound) {
  return static_cast<std::uint32_t>(random.below(bound));
}

template <typename Value>
Value one_of(Random& random, std::initializer_list<Value> values) {
  return values.begin()[random.below(values.size())];
}

// From chains to meshes, sometimes in several parts, with equal, unequal or lopsided costs that are
// multiples of `unit`.
inline reference::Problem random_network(Random& random, RouterId routers, Cost unit) {
  const Cost spread = one_of(random, {1U, 1U, 3U, 9U});
  const bool lopsided = below(random, 3) == 0;
  const RouterId reach = one_of(random, {2U, 6U, routers});
  std::set<std::pair<RouterId, RouterId>> pairs;
  for (RouterId router = 1; router < routers; ++router) {
    if (below(random, 30) != 0)
      pairs.emplace(router - 1 - below(random, std::min(router, reach)), router);
  }
  for (RouterId extra = one_of(random, {0U, 2U, routers / 3, 2 * routers}); extra > 0; --extra) {
    const RouterId a = below(random, routers);
    const RouterId b = below(random, routers);
    if (a != b) pairs.insert(std::minmax(a, b));
  }
  reference::Problem problem{routers};
  for (const auto& [a, b] : pairs) {
    const Cost cost = unit * (1 + below(random, spread));
    problem.links.push_back({a, b, cost, lopsided ? unit * (1 + below(random, spread)) : cost});
  }
  return problem;
}

// A ring or a line, with its routers numbered in order or at random.
inline reference::Problem random_chain(Random& random, RouterId routers, Cost unit) {
  const Cost spread = one_of(random, {1U, 3U, 9U});
  const bool lopsided = below(random, 3) == 0;
  const bool shuffled = below(random, 2) == 0;
  std::vector<RouterId> order(routers);
  for (RouterId router = 0; router < routers; ++router) {
    order[router] = router;
    if (shuffled) std::swap(order[router], order[below(random, router + 1)]);
  }
  reference::Problem problem{routers};
  for (RouterId position = below(random, 3) == 0 ? 1 : 0; position < routers; ++position) {
    const Cost cost = unit * (1 + below(random, spread));
    problem.links.push_back({order[position], order[(position + 1) % routers], cost,
                             lopsided ? unit * (1 + below(random, spread)) : cost});
  }
  return problem;
}

// Events return to the same few links and routers, so that they undo and repeat each other.
inline void add_random_phases(Random& random, reference::Problem& problem, Cost unit) {
  std::vector<Link> links;
  for (int count = 0; count < 3 && !problem.links.empty(); ++count) {
    links.push_back(problem.links[below(random, problem.links.size())]);
  }
  problem.later_phases.resize(below(random, 5));
  for (Phase& phase : problem.later_phases) {
    for (std::uint32_t events = 1 + below(random, 3); events > 0; --events) {
      const RouterId a = below(random, problem.routers);
      const RouterId b = below(random, problem.routers);
      if (a != b && (links.empty() || below(random, 8) == 0)) {
        links.push_back({a, b});
        phase.events.push_back({EventKind::kSetCost, a, b, unit});
      } else if (!links.empty()) {
        const Link link = links[below(random, links.size())];
        const auto kind = one_of(
            random, {EventKind::kFailLink, EventKind::kRestoreLink, EventKind::kSetCost,
                     EventKind::kSetOneWayCost, EventKind::kFailRouter, EventKind::kRestoreRouter});
        phase.events.push_back({kind, link.a, link.b, unit * (1 + below(random, 20))});
      }
    }
  }
}

// These units of cost lead to lanes of 8, 16 and 32 bits.
inline Cost random_unit(Random& random) { return one_of(random, {1U, 1U, 40U, 70'000U}); }

inline Policy random_policy(Random& random) {
  return kEveryPolicy.at(below(random, kEveryPolicy.size()));
}

inline Scenario scenario_of(const reference::Problem& problem) {
  return Scenario(Network(problem.routers, problem.links), problem.later_phases);
}

inline RunOptions random_rules(Random& random) {
  return {.policies = {kEveryPolicy.begin(), kEveryPolicy.end()},
          .ties = one_of(random, {Ties::kLowest, Ties::kKeep}),
          .timeout_rounds = one_of(random, {1U, 2U, 3U, 6U})};
}

}  // namespace dvbench
