#include <dvbench/dvbench.h>

#include <iostream>

int main() {
  using namespace dvbench;

  // Router 0 hangs from a triangle, and its link fails.
  const std::vector<Link> links{{0, 1}, {1, 2}, {1, 3}, {2, 3}};
  const Network network(4, links);
  const Phase failure{{{EventKind::kFailLink, 0, 1}}};

  RunOptions options;
  options.policies = {Policy::kNone, Policy::kSplitHorizon, Policy::kPoisonReverse};
  options.infinity = 16;
  for (const PolicyResult& policy : run(Scenario(network, {failure}), options).runs) {
    std::cout << name_of(policy.policy) << ": " << policy.phases[1].rounds << " rounds\n";
  }

  // Before the failure, from each router (a row) to each destination (a column).
  std::cout << routing_tables(Scenario(network)).cost << '\n';
}
