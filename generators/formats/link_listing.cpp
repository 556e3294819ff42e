#include "generators/formats/link_listing.h"

#include <fmt/core.h>

#include <utility>

#include "engine/error.h"
#include "generators/formats/builder/topology_builder.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

void add_listed_routers(const LinkListing& listing, TopologyBuilder& builder) {
  if (listing.names.empty()) builder.number_routers(listing.routers, 0, nullptr);
  for (const std::string& name : listing.names) builder.declare(name, nullptr);
  for (const auto& [attribute, values] : listing.router_attributes) {
    for (RouterId router = 0; router < builder.routers(); ++router) {
      if (!values.at(router).empty()) builder.describe(router, attribute, values[router]);
    }
  }
}

void add_listed_link(const LinkListing& listing, std::size_t link, TopologyBuilder& builder) {
  const RouterId from = listing.from[link];
  const RouterId to = listing.to.at(link);
  if (from >= builder.routers() || to >= builder.routers()) {
    builder.source().fail(nullptr, fmt::format("link {} ends at no router", link));
  }
  CostText cost;
  for (const auto& [attribute, values] : listing.link_attributes) {
    builder.costs().offer(cost, attribute, values.at(link));
  }
  try {
    builder.add_link(from, to, listing.direction, cost.text, nullptr);
  } catch (const Error& error) {
    // The link takes the place that the line has in a file's messages.
    const auto name = [&](RouterId router) {
      return listing.names.empty() ? std::to_string(router) : cite(listing.names[router]);
    };
    throw Error(fmt::format("{}, link from {} to {}{}", listing.source, name(from), name(to),
                            std::string_view(error.what()).substr(listing.source.size())));
  }
}

}  // namespace

Topology read_listing(const LinkListing& listing, const ReadOptions& options) {
  const Source source("", listing.source, options.limits);
  TopologyBuilder builder(source, options);
  add_listed_routers(listing, builder);
  for (std::size_t link = 0; link < listing.from.size(); ++link) {
    add_listed_link(listing, link, builder);
  }
  return std::move(builder).finish();
}

}  // namespace dvbench::formats
