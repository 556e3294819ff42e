#include "generators/router_names.h"

#include <fmt/core.h>

#include <mutex>
#include <utility>

#include "engine/error.h"
#include "generators/name_index.h"
#include "generators/parsing.h"
#include "generators/unicode.h"
#include "generators/wording.h"

namespace dvbench {

struct RouterNames::Directory {
  std::vector<std::string> names;
  std::vector<std::string> labels;

  // Most runs never look a name up, so the index waits for the first that does.
  std::once_flag indexed;
  NameIndex index;
  std::vector<RouterId> owners;  // by number in the index; kNoRouter for a shared label

  void build_index() {
    for (RouterId router = 0; router < names.size(); ++router) {
      if (index.add(composed(names[router])) == owners.size()) owners.push_back(router);
    }
    const std::size_t first_label = owners.size();
    for (RouterId router = 0; router < labels.size(); ++router) {
      if (labels[router].empty()) continue;
      const std::uint32_t entry = index.add(composed(labels[router]));
      if (entry == owners.size()) {
        owners.push_back(router);
      } else if (entry >= first_label) {
        owners[entry] = kNoRouter;
      }
    }
  }
};

RouterNames::RouterNames(std::vector<std::string> names, std::vector<std::string> labels)
    : routers_(static_cast<RouterId>(names.size())), directory_(std::make_shared<Directory>()) {
  directory_->names = std::move(names);
  directory_->labels = std::move(labels);
}

std::string RouterNames::name(RouterId router) const {
  return directory_ ? directory_->names[router] : std::to_string(router + first_);
}

std::string_view RouterNames::label(RouterId router) const {
  return has_labels() ? std::string_view(directory_->labels[router]) : std::string_view();
}

bool RouterNames::has_labels() const { return directory_ && !directory_->labels.empty(); }

std::string RouterNames::display(RouterId router) const {
  if (label(router).empty() || label(router) == name(router)) return name(router);
  return fmt::format("{} ({})", name(router), label(router));
}

RouterId RouterNames::find(std::string_view text) const {
  const std::optional<RouterId> found = look_up(text);
  if (!found) throw Error(fmt::format("there is no router {}; {}", cite(text), hint_for(text)));
  if (*found != kNoRouter) return *found;
  constexpr std::size_t kShown = 5;
  std::size_t sharing = 0;
  std::string ids;
  for (RouterId router = 0; router < routers_; ++router) {
    if (composed(label(router)) != composed(text) || ++sharing > kShown) continue;
    ids += (ids.empty() ? "" : ", ") + cite(name(router));
  }
  throw Error(fmt::format("{} routers have the label {}; use an id: {}{}", sharing, cite(text), ids,
                          sharing > kShown ? ", ..." : ""));
}

std::optional<RouterId> RouterNames::look_up(std::string_view text) const {
  if (directory_) {
    std::call_once(directory_->indexed, [this] { directory_->build_index(); });
    const auto entry = directory_->index.find(composed(text));
    return entry ? std::optional(directory_->owners[*entry]) : std::nullopt;
  }
  const auto number = parse_whole(text);
  if (!number || *number < first_ || *number - first_ >= routers_) return std::nullopt;
  return static_cast<RouterId>(*number - first_);
}

std::string RouterNames::hint_for(std::string_view text) const {
  if (routers_ == 0) return "the network is empty";
  if (!directory_) return fmt::format("the routers are {} to {}", name(0), name(routers_ - 1));
  std::string longer;
  for (RouterId router = 0; router < routers_ && !text.empty(); ++router) {
    for (const auto known : {std::string_view(directory_->names[router]), label(router)}) {
      if (same_word(known, text)) {
        return fmt::format("names are case-sensitive: did you mean {}?", cite(known));
      }
      if (longer.empty() && known.starts_with(text)) longer = known;
    }
  }
  if (!longer.empty()) return fmt::format("did you mean {}?", cite(longer));
  return fmt::format("the names run from {} to {}", cite(name(0)), cite(name(routers_ - 1)));
}

}  // namespace dvbench
