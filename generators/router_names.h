#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/network.h"

namespace dvbench {

// What users call the routers. All text is UTF-8. Copies are cheap.
class RouterNames {
 public:
  // Each router is called by its number plus `first`.
  RouterNames() = default;
  explicit RouterNames(RouterId routers, RouterId first = 0) : routers_(routers), first_(first) {}
  // `names` go by router number. `labels` is empty, or has one entry (perhaps empty) a router.
  explicit RouterNames(std::vector<std::string> names, std::vector<std::string> labels = {});

  std::string name(RouterId router) const;
  // Empty if the router has no label beside its name.
  std::string_view label(RouterId router) const;
  bool has_labels() const;
  // "7 (Berlin)", or just the name.
  std::string display(RouterId router) const;

  // The router with this name or, failing that, this label. Throws Error, with the way out, if
  // there is none or the label is not unique.
  RouterId find(std::string_view text) const;

 private:
  struct Directory;

  std::optional<RouterId> look_up(std::string_view text) const;
  std::string hint_for(std::string_view text) const;

  RouterId routers_ = 0;
  RouterId first_ = 0;
  std::shared_ptr<Directory> directory_;  // null where routers are called by number
};

}  // namespace dvbench
