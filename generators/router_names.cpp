#include "generators/router_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"

namespace dvbench {

RouterNames::RouterNames(std::vector<std::string> names, std::vector<std::string> labels)
    : routers_(static_cast<RouterId>(names.size())),
      names_(std::move(names)),
      labels_(std::move(labels)) {}

std::string RouterNames::name(RouterId router) const {
  return names_.empty() ? std::to_string(router) : names_[router];
}

std::string_view RouterNames::label(RouterId router) const {
  return labels_.empty() ? std::string_view() : labels_[router];
}

std::string RouterNames::display(RouterId router) const {
  if (label(router).empty() || label(router) == name(router)) return name(router);
  return fmt::format("{} ({})", name(router), label(router));
}

RouterId RouterNames::find(std::string_view text) const {
  for (RouterId router = 0; router < routers_; ++router) {
    if (name(router) == text) return router;
  }
  const auto labelled = std::count(labels_.begin(), labels_.end(), text);
  if (labelled == 0) throw Error(fmt::format("there is no router \"{}\"", text));
  if (labelled > 1) {
    throw Error(fmt::format("{} routers have the label \"{}\"; use an id", labelled, text));
  }
  return static_cast<RouterId>(std::find(labels_.begin(), labels_.end(), text) - labels_.begin());
}

}  // namespace dvbench
