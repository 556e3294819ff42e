#include <dvbench/dvbench.h>

#include <iostream>

int main() {
  using namespace dvbench;

  const Topology ring = generate({.family = "ring", .routers = 6});
  const SweepResult swept = sweep(ring.network, link_failures(ring.network));
  std::cout << swept.rows.size() << " failures\n";

  const Topology line = read_topology("A B 2\nB C 3\n", "my network");
  const RouterId a = line.names.find("A");
  const RouterId c = line.names.find("C");
  const Scenario scenario(line.network);
  Stepper stepper(scenario, {});
  while (stepper.step()) std::cout << "A to C: " << stepper.route(a, c).cost << '\n';

  Job first = Job::for_run(scenario, {});
  while (!first.done()) first.work(10);
  Job second = Job::for_run(scenario, {});
  second.resume(first.save());
  std::cout << "cost sum " << second.run_result().runs[0].phases[0].cost_sum << '\n';

  const rip::Result timed = rip::simulate(scenario, {.loss = 0.05});
  std::cout << timed.runs[0].trials[0].phases[0].reachable << " routes under RIP\n";
}
