#include "generators/formats/builder/topology_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "generators/parsing.h"
#include "generators/unicode.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Sorts as the name does, as far as 64 bits can tell, and spares most visits to the text.
std::uint64_t sort_prefix(std::string_view name, bool numeric) {
  if (numeric) return parse_whole(name).value_or(UINT64_MAX);
  std::uint64_t prefix = 0;
  for (std::size_t at = 0; at < sizeof prefix; ++at) {
    prefix = prefix << 8 | (at < name.size() ? static_cast<unsigned char>(name[at]) : 0U);
  }
  return prefix;
}

// By value where all names are whole numbers, of any length, and otherwise by bytes.
std::vector<std::pair<std::uint64_t, RouterId>> routers_in_order(const NameIndex& names) {
  bool numeric = true;
  for (RouterId router = 0; numeric && router < names.size(); ++router) {
    numeric = all_digits(names.name(router));
  }
  std::vector<std::pair<std::uint64_t, RouterId>> order(names.size());
  for (RouterId router = 0; router < names.size(); ++router) {
    order[router] = {sort_prefix(names.name(router), numeric), router};
  }
  const auto full_key = [&](RouterId router) {
    const std::string_view name = names.name(router);
    const std::string_view digits =
        numeric ? name.substr(std::min(name.find_first_not_of('0'), name.size())) : "";
    return std::tuple(digits.size(), digits, name);
  };
  std::ranges::sort(order, [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : full_key(a.second) < full_key(b.second);
  });
  return order;
}

// No Western name has four accented letters in a row; those of other code pages come out so.
void check_code_page(const NameIndex& names, const Source& source) {
  for (RouterId router = 0; router < names.size(); ++router) {
    int run = 0;
    for (const char byte : names.name(router)) {
      if ((byte & 0xc0) != 0x80) run = (byte & 0x80) != 0 ? run + 1 : 0;
      if (run < 4) continue;
      source.fail(nullptr, fmt::format("the name {} seems to be in a code page other than "
                                       "Windows-1252; save the file as UTF-8",
                                       cite(names.name(router))));
    }
  }
}

// Names such as Berlin, BERLIN and "Berlin," are different routers, but seldom meant to be.
std::optional<std::string> note_on_similar_names(const NameIndex& names) {
  NameIndex keys;  // of the names that are not their own key
  std::vector<RouterId> owners;
  std::string first_pair;
  std::uint64_t pairs = 0;
  for (RouterId router = 0; router < names.size(); ++router) {
    const std::string key = folded(names.name(router));
    if (key.empty() || key == names.name(router)) continue;
    const std::uint32_t entry = keys.add(key);
    if (entry == owners.size()) owners.push_back(names.find(key).value_or(router));
    if (owners[entry] == router || ++pairs > 1) continue;
    first_pair = cite(names.name(owners[entry])) + " and " + cite(names.name(router));
  }
  if (pairs == 0) return std::nullopt;
  return fmt::format("kept {} apart, though they differ only in case, width or final punctuation{}",
                     first_pair, pairs == 1 ? "" : fmt::format(" (as do {} more)", pairs - 1));
}

std::optional<double> coordinate(std::string_view text) {
  const auto number = parse_number(trim(text));
  return number ? std::optional(number->value) : std::nullopt;
}

template <typename Values, typename IsSet>
void clear_unless_any(Values& values, IsSet is_set) {
  if (std::ranges::none_of(values, is_set)) values.clear();
}

}  // namespace

RouterId TopologyBuilder::router(std::string_view name, Location location) {
  if (name.empty()) source_->fail(location, "a router's name is missing or empty");
  const std::uint64_t number =
      name.front() == '0' ? UINT64_MAX : parse_whole(name).value_or(UINT64_MAX);
  if (number < by_number_.size() && by_number_[number] != kNoRouter) return by_number_[number];
  const RouterId router = is_ascii(name) ? names_.add(name) : names_.add(composed(name));
  if (router == routers_) check_room(++routers_, records_.size(), location);
  if (number < source_->text().size() / sizeof(RouterId)) {
    if (number >= by_number_.size()) by_number_.resize(number + 1, kNoRouter);
    by_number_[number] = router;
  }
  return router;
}

std::optional<RouterId> TopologyBuilder::find(std::string_view name) const {
  return is_ascii(name) ? names_.find(name) : names_.find(composed(name));
}

RouterId TopologyBuilder::declare(std::string_view name, Location location) {
  if (find(name)) {
    source_->fail(location,
                  fmt::format("the router {} is declared twice; give each its own id", cite(name)));
  }
  return router(name, location);
}

RouterId TopologyBuilder::declared(std::string_view name, Location location) const {
  if (const auto router = find(name)) return *router;
  if (name.empty()) source_->fail(location, "this link lacks its source or its target");
  source_->fail(location, fmt::format("this link names {}, which is not among the file's routers; "
                                      "declare it or mend the name",
                                      cite(name)));
}

void TopologyBuilder::number_routers(std::uint64_t count, RouterId first, Location location) {
  first_number_ = first;
  check_room(count, 0, location);
  routers_ = static_cast<RouterId>(count);
}

RouterId TopologyBuilder::numbered(std::string_view name, Location location) const {
  const RouterId first = first_number_.value();
  const auto number = parse_whole(name);
  if (!number || *number < first || *number - first >= routers_) {
    source_->fail(location,
                  fmt::format("{} is not a router; the file declares {}, numbered from {}",
                              cite(name), routers_, first));
  }
  return static_cast<RouterId>(*number - first);
}

bool TopologyBuilder::describes(std::string_view attribute) {
  return is_one_of(attribute, {"label", "name", "hostname", "longitude", "lon", "long", "lng",
                               "latitude", "lat", "x", "y", "pos"});
}

void TopologyBuilder::describe(RouterId router, std::string_view attribute,
                               std::string_view value) {
  if (!describes(attribute)) return;
  if (same_word(attribute, "label") ||
      (is_one_of(attribute, {"name", "hostname"}) && details(router).label.empty())) {
    details(router).label = composed(trim(value));
  } else if (is_one_of(attribute, {"longitude", "lon", "long", "lng"})) {
    details(router).longitude = coordinate(value);
  } else if (is_one_of(attribute, {"latitude", "lat"})) {
    details(router).latitude = coordinate(value);
  } else if (same_word(attribute, "x")) {
    details(router).x = coordinate(value);
  } else if (same_word(attribute, "y")) {
    details(router).y = coordinate(value);
  } else if (same_word(attribute, "pos") && contains(value, ",")) {  // "1,2!" or "(1, 2)"
    value.remove_prefix(value.find_first_not_of("([ "));
    const std::string_view second = value.substr(value.find(',') + 1);
    details(router).x = coordinate(value.substr(0, value.find(',')));
    details(router).y = coordinate(second.substr(0, second.find_first_of(",!)]")));
  }
}

void TopologyBuilder::add_link(RouterId a, RouterId b, Direction direction, std::string_view cost,
                               Location location) {
  expect_links(1, location);
  if (costs_.means_no_link(cost)) {
    ++absent_links_;
  } else if (a == b) {
    // A matrix's diagonal may hold any number, but other text shows that the row is no link.
    if (!parse_number(cost) && !is_one_of(cost, {"", "inf", "nan"})) costs_.read(cost, location);
    ++self_loops_;
  } else {
    records_.push_back({a, b, costs_.read(cost, location), direction});
  }
}

void TopologyBuilder::expect_links(std::uint64_t more, Location location) const {
  check_room(routers_, records_.size() + self_loops_ + absent_links_ + more, location);
}

void TopologyBuilder::expect_size(std::uint64_t routers, std::uint64_t links,
                                  Location location) const {
  // More links than the text could hold are a wrong count, which its reader will name.
  const std::uint64_t room = source_->text().size() / std::string_view("1 2\n").size();
  check_room(routers, links > room ? 0 : links, location);
}

Topology TopologyBuilder::finish() && {
  if (routers_ == 0) source_->fail(nullptr, "it holds no routers and no links");
  if (source_->guessed_code_page()) {
    check_code_page(names_, *source_);
    note("read text that is not UTF-8 as Windows-1252");
  }
  if (self_loops_ > 0) note("dropped " + counted(self_loops_, "self-loop"));
  if (!options_->no_link.empty()) {
    note(fmt::format("took {} as no link, {}", cite(options_->no_link),
                     counted(absent_links_, "time")));
  }
  if (auto similar = note_on_similar_names(names_)) note(std::move(*similar));
  topology_.cost_scale = costs_.finish(topology_.notes);
  if (first_number_ && details_.empty()) {
    topology_.names = RouterNames(routers_, *first_number_);
  } else {
    while (first_number_ && names_.size() < routers_)
      names_.add(std::to_string(*first_number_ + names_.size()));
    renumber();
  }
  const std::vector<Link> links =
      merge_links(std::move(records_), routers_, topology_.cost_scale, topology_.notes);
  topology_.network = Network(routers_, links);
  return std::move(topology_);
}

TopologyBuilder::Details& TopologyBuilder::details(RouterId router) {
  if (router >= details_.size()) {
    details_.resize(std::max<std::size_t>(details_.size(), 1));  // so that the check counts them
    check_room(routers_, records_.size(), nullptr);
    details_.resize(router + 1);
  }
  return details_[router];
}

void TopologyBuilder::check_room(std::uint64_t routers, std::uint64_t links,
                                 Location location) const {
  // What the lightest run keeps of a router: a number, a name, or a label and a position too.
  const std::uint64_t router_bytes = !details_.empty() ? 176 : first_number_ ? 72 : 112;
  constexpr std::uint64_t kLinkBytes = 40;  // as listed and as built
  const ReadLimits& limits = source_->limits();
  if (routers > limits.routers) {
    source_->fail(location,
                  fmt::format("the file has more than the limit of {} routers", limits.routers));
  }
  if (links > limits.links) {
    source_->fail(location,
                  fmt::format("the file has more than the limit of {} links", limits.links));
  }
  source_->check_memory(router_bytes * routers + kLinkBytes * links, location);
}

void TopologyBuilder::renumber() {
  std::vector<RouterId> final_number(routers_);
  std::vector<std::string> names;
  std::vector<std::string> labels;
  names.reserve(routers_);
  for (const auto& [prefix, router] : routers_in_order(names_)) {
    final_number[router] = static_cast<RouterId>(names.size());
    names.emplace_back(names_.name(router));
    if (details_.empty()) continue;
    const Details& known = details(router);
    labels.push_back(known.label == names.back() ? "" : known.label);
    topology_.ports.push_back(known.port);
    std::optional<Position>& position = topology_.positions.emplace_back();
    if (known.x && known.y) position = {*known.x, *known.y};
    if (known.longitude && known.latitude) position = {*known.longitude, *known.latitude};
  }
  clear_unless_any(labels, [](const std::string& label) { return !label.empty(); });
  clear_unless_any(topology_.ports, [](const auto& port) { return port.has_value(); });
  clear_unless_any(topology_.positions, [](const auto& position) { return position.has_value(); });
  topology_.names = RouterNames(std::move(names), std::move(labels));

  for (LinkRecord& record : records_) {
    record.a = final_number[record.a];
    record.b = final_number[record.b];
  }
  for (Phase& phase : topology_.phases) {
    for (Event& event : phase.events) {
      event.a = final_number[event.a];
      if (names_a_link(event.kind)) event.b = final_number[event.b];
    }
  }
}

}  // namespace dvbench::formats
