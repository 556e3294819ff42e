#pragma once

#include <memory>
#include <string>

#include "bench/python/binding/task.h"
#include "bench/study/network.h"
#include "generators/formats/link_listing.h"

namespace dvbench::python {

using NetworkPointer = std::shared_ptr<study::LoadedNetwork>;

// A spec, and the network that Python holds for it, if any.
struct Request {
  // `options` are as set_options takes them. If they name a file, `held` is what was read from it.
  // Throws Error.
  Request(const std::string& kind, const study::Json& options, NetworkPointer held);

  study::Context context(Task& task) const;

  study::Spec spec;
  NetworkPointer network;
};

NetworkPointer make_network(Task& task, const Request& request);
NetworkPointer make_listed_network(Task& task, const Request& request,
                                   const formats::LinkListing& listing);

// An empty `format` goes by the path's extension.
void save_network(Task& task, const study::LoadedNetwork& network, const std::string& path,
                  const std::string& format);

}  // namespace dvbench::python
