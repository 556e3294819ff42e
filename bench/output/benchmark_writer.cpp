// The format that Google Benchmark's tools/compare.py and github-action-benchmark read.

#include "bench/output/formats.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

// The same for two results that are worth comparing, so it leaves out what only affects speed.
std::string benchmark_name(const Result& result) {
  std::vector<std::string> parts{result.command.front()};
  for (std::size_t index = 1; index < result.command.size(); ++index) {
    const std::string& word = result.command[index];
    if (word == "--threads" || word == "--isa" || word == "--kernel") {
      ++index;
    } else if (word.starts_with("--")) {
      parts.push_back(word.substr(2));
    } else {
      parts.back() += ":" + word;
    }
  }
  return joined(parts, "/");
}

}  // namespace

void write_benchmark_json(std::ostream& out, const Result& result, const Style& /*style*/) {
  Json json{{"context",
             {{"executable", "dvbench"},
              {"version", DVBENCH_VERSION},
              {"num_cpus", result.machine.cores},
              {"processor", result.machine.processor}}}};
  const std::vector<study::Timing>& timings = result.performance.timings;
  const std::string name = benchmark_name(result);
  for (std::size_t index = 0; index < timings.size(); ++index) {
    json["benchmarks"].push_back({{"name", name},
                                  {"family_index", 0},
                                  {"per_family_instance_index", 0},
                                  {"run_name", name},
                                  {"run_type", "iteration"},
                                  {"repetitions", timings.size()},
                                  {"repetition_index", index},
                                  {"threads", 1},
                                  {"iterations", 1},
                                  {"real_time", timings[index].seconds * 1000},
                                  {"cpu_time", timings[index].processor_seconds * 1000},
                                  {"time_unit", "ms"}});
  }
  study::write_document(out, json);
}

}  // namespace dvbench::output
