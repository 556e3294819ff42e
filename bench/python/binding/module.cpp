// dvbench._core, which only the package beside this folder calls; _core.pyi lists what it holds.
// Arrays go by the buffer protocol, so that the module depends on no version of NumPy.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <tuple>
#include <utility>

#include "bench/python/binding/networks.h"
#include "bench/python/binding/results.h"
#include "bench/python/binding/task.h"
#include "bench/study/routes/round_walk.h"
#include "bench/study/spec/options.h"
#include "generators/formats/builder/topology_builder.h"
#include "generators/formats/edges/end_columns.h"
#include "generators/formats/events/event_words.h"

namespace dvbench::python {
namespace {

namespace py = pybind11;
using study::LoadedNetwork;
using study::RoundWalk;
using study::TableArrays;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

// A message may quote a file's name, which need not be UTF-8.
py::str lenient_str(std::string_view text) {
  PyObject* const decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::list lenient_list(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(lenient_str(text));
  return list;
}

template <typename Make>
py::bytes bytes_without_gil(const Make& make) {
  std::string text;
  {
    const py::gil_scoped_release released;
    text = make();
  }
  return text;
}

// Numbers, one after another, for memoryview.cast("I").
template <typename Item>
py::bytes packed(const std::vector<Item>& items) {
  static_assert(std::has_unique_object_representations_v<Item> && alignof(Item) == 4);
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

study::Json json_of(py::handle value) {
  if (py::isinstance<py::bool_>(value)) return value.cast<bool>();
  if (py::isinstance<py::bytes>(value)) return value.cast<std::string>();
  const bool is_object = py::isinstance<py::dict>(value);
  study::Json json = is_object ? study::Json::object() : study::Json::array();
  for (const py::handle item : value) {
    if (is_object) {
      json[item.cast<std::string>()] = json_of(value[item]);
    } else {
      json.push_back(json_of(item));
    }
  }
  return json;
}

void translate(std::exception_ptr thrown) {
  const auto raise = [](const std::string& message) {
    PyErr_SetObject(py::module_::import("dvbench").attr("Error").ptr(), lenient_str(message).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Error& error) {
    raise(spell_options(error.what(), as_keyword));
  } catch (const study::Json::exception& error) {
    raise(std::string("the saved result is damaged: ") + error.what());
  } catch (const Interrupted&) {
    PyErr_SetNone(PyExc_KeyboardInterrupt);
  }
}

void bind_requests(py::module_& module) {
  py::class_<Task>(module, "Task")
      .def(py::init())
      .def("stop", [](Task& task) { task.control.stop = true; })
      .def("progress",
           [](const Task& task) {
             return std::pair(task.control.done.load(), task.control.total.load());
           })
      .def("take_notes", [](Task& task) { return lenient_list(task.take_notes()); });
  py::class_<Request>(module, "Request")
      .def(py::init([](const std::string& kind, const py::dict& options, NetworkPointer network) {
        return Request(kind, json_of(options), std::move(network));
      }));
  module.def("options_of", [](const std::string& kind) {
    py::list rows;
    for (const study::Option& option :
         study::options_of(Request(kind, study::Json::object(), nullptr).spec.kind)) {
      rows.append(py::make_tuple(option.name, option.group, spell_options(option.help, as_keyword),
                                 option.choices));
    }
    return rows;
  });
  module.def("event_word", formats::event_word);
}

using Columns = std::vector<std::pair<std::string, std::vector<std::string>>>;

std::vector<formats::AttributeColumn> attributes_of(Columns&& columns) {
  std::vector<formats::AttributeColumn> attributes;
  for (auto& [name, values] : columns) attributes.push_back({std::move(name), std::move(values)});
  return attributes;
}

void bind_listings(py::module_& module) {
  py::class_<formats::LinkListing>(module, "Listing")
      .def(py::init([](std::string source, std::uint64_t routers, std::vector<std::string> names,
                       Columns of_routers, std::vector<RouterId> from, std::vector<RouterId> to,
                       Columns of_links, std::optional<bool> directed) {
        using formats::Direction;
        const Direction stated = directed == true ? Direction::kOneWay : Direction::kBothWays;
        return formats::LinkListing{std::move(source),
                                    routers,
                                    std::move(names),
                                    attributes_of(std::move(of_routers)),
                                    std::move(from),
                                    std::move(to),
                                    attributes_of(std::move(of_links)),
                                    directed.has_value() ? stated : Direction::kUnstated};
      }));
  module.def("describes_router", formats::TopologyBuilder::describes);
  module.def("end_columns", [](const std::vector<std::string>& titles) {
    const auto ends = formats::find_end_columns(titles);
    return ends ? std::optional(std::pair(ends->source, ends->target)) : std::nullopt;
  });
  module.def("is_header", formats::names_ends);
}

void bind_networks(py::module_& module) {
  py::class_<LoadedNetwork, NetworkPointer>(module, "Network")
      .def("summary",
           [](const LoadedNetwork& network) {
             const study::NetworkSummary& summary = network.summary;
             return std::tuple(summary.routers, summary.links, summary.cost_scale);
           })
      .def("names",
           [](const LoadedNetwork& network) {
             py::list names;
             for (RouterId router = 0; router < network.summary.routers; ++router) {
               names.append(lenient_str(network.topology.names.name(router)));
             }
             return names;
           })
      .def("links",
           [](const LoadedNetwork& network) { return packed(network.topology.network.links()); })
      .def("has_links_of", [](const LoadedNetwork& network, const LoadedNetwork& other) {
        return network.topology.network == other.topology.network;
      });
  module.def("make_network", make_network, WithoutGil());
  module.def("make_listed_network", make_listed_network, WithoutGil());
  module.def("save_network", save_network, WithoutGil());
}

void bind_results(py::module_& module) {
  py::class_<HeldResult, std::shared_ptr<HeldResult>>(module, "Result")
      .def("text",
           [](const HeldResult& result, Task& task, const std::string& format) {
             return bytes_without_gil([&] { return result.text(task, format); });
           })
      .def("destinations_csv",
           [](const HeldResult& result) {
             return bytes_without_gil([&] { return result.destinations_csv(); });
           })
      .def("save", &HeldResult::save, WithoutGil())
      .def("passed", &HeldResult::passed);
  module.def("run_study", run_study, WithoutGil());
  module.def("open_result", open_result, WithoutGil());
}

void bind_tables(py::module_& module) {
  py::class_<TableArrays>(module, "Tables", py::buffer_protocol())
      .def_buffer([](TableArrays& tables) {
        return py::buffer_info(tables.data(), static_cast<py::ssize_t>(2 * tables.routes()));
      })
      .def("destinations", &TableArrays::destinations)
      .def("infinity", &TableArrays::infinity);
  module.def(
      "simulate_tables",
      [](Task& task, const Request& request) {
        return study::simulate_tables(request.spec, request.context(task));
      },
      WithoutGil());
}

py::tuple last_round(const RoundWalk& walk) {
  const Stepper& stepper = walk.stepper();
  std::vector<RouteChange> changes;
  std::vector<std::pair<RouterId, std::vector<RouterId>>> loops;
  {
    const py::gil_scoped_release released;
    changes = stepper.changes();
    for (const RouterId destination : stepper.destinations()) {
      for (auto& loop : stepper.loops(destination))
        loops.emplace_back(destination, std::move(loop));
    }
  }
  return py::make_tuple(name_of(walk.policy()), stepper.phase(), stepper.round(), packed(changes),
                        loops);
}

py::tuple route_state(const RoundWalk& walk, const std::string& router,
                      const std::string& destination) {
  const RouteState state = walk.state(router, destination);
  return py::make_tuple(state.feasibility_distance, state.sequence_number, state.active, state.asks,
                        state.queries, state.replies, state.awaits, state.owes);
}

void bind_walks(py::module_& module) {
  py::class_<RoundWalk>(module, "Walk")
      .def("advance", &RoundWalk::advance, WithoutGil())
      .def("tables", &RoundWalk::tables, WithoutGil())
      .def("state", route_state)
      .def("last_round", last_round);
  module.def(
      "start_walk",
      [](Task& task, const Request& request) {
        return std::make_unique<RoundWalk>(request.spec, request.context(task));
      },
      WithoutGil());
}

}  // namespace
}  // namespace dvbench::python

PYBIND11_MODULE(_core, module) {
  using namespace dvbench::python;
  module.attr("version") = DVBENCH_VERSION;
  py::register_local_exception_translator(translate);
  bind_networks(module);
  bind_requests(module);
  bind_listings(module);
  bind_results(module);
  bind_tables(module);
  bind_walks(module);
}
