#include <dvbench/study.h>

#include <iostream>

int main() {
  using namespace dvbench;

  study::Spec spec{.kind = study::Kind::kCompare};
  spec.network.nodes = 8;
  spec.network.topo = "ring";
  study::set_option(spec, "event", "fail-router 0");
  const study::Result result = study::run(spec);

  std::cout << study::spec_json(result.spec) << '\n';
  for (const study::PolicyRun& run : result.runs) {
    std::cout << name_of(run.policy) << ": " << run.trials[0].phases[1].count("rounds") << '\n';
  }
  const study::Verdict verdict = study::judge(result);
  std::cout << (verdict.phases[1].policies[0].looped != 0 ? "loops\n" : "no loops\n");
}
