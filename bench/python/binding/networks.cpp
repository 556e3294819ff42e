#include "bench/python/binding/networks.h"

#include <algorithm>
#include <array>
#include <utility>

#include "bench/python/binding/results.h"
#include "bench/study/spec/forms.h"
#include "bench/study/system/output_file.h"
#include "generators/formats/write_topology.h"

namespace dvbench::python {

Request::Request(const std::string& kind, const study::Json& options, NetworkPointer held)
    : spec(study::spec_from_json({{"kind", kind}})), network(std::move(held)) {
  study::set_options(spec, options);
  if (network && !spec.network.input) spec.network.in_memory = {network, &network->topology};
}

study::Context Request::context(Task& task) const {
  study::Context context = task.context();
  context.loaded_input = network.get();
  return context;
}

NetworkPointer make_network(Task& task, const Request& request) {
  return std::make_shared<study::LoadedNetwork>(
      study::load_network(request.spec, request.context(task)));
}

NetworkPointer make_listed_network(Task& task, const Request& request,
                                   const formats::LinkListing& listing) {
  const study::Context context = task.context();
  study::Spec spec = request.spec;
  study::NetworkSource& source = spec.network;
  const ReadOptions reading{.cost_attr = std::exchange(source.cost_attr, {}).value_or(""),
                            .ignore_costs = source.costs.has_value(),
                            .limits = {.memory = study::memory_limit(spec, context)},
                            .no_link = std::exchange(source.no_link, {}).value_or("")};
  source.in_memory = std::make_shared<Topology>(formats::read_listing(listing, reading));
  return std::make_shared<study::LoadedNetwork>(study::load_network(spec, context));
}

void save_network(Task& task, const study::LoadedNetwork& network, const std::string& path,
                  const std::string& format) {
  const output::Formats formats{&output::kEdges, &output::kGraphml, &output::kDot, &output::kCsv};
  constexpr std::array kWritten{NetworkFormat::kEdges, NetworkFormat::kGraphml, NetworkFormat::kDot,
                                NetworkFormat::kCsv};
  const auto chosen = std::ranges::find(formats, &choose_format(formats, format, path));
  const NetworkFormat written = kWritten.at(static_cast<std::size_t>(chosen - formats.begin()));
  const study::Context context = task.context();
  study::OutputFile(path, "‹out›").replace([&](std::ostream& out) {
    for (const std::string& note : write_topology(out, network.topology, written)) {
      context.note(note);
    }
  });
}

}  // namespace dvbench::python
