#include "tests/reference/rules.h"

#include <algorithm>
#include <map>

namespace dvbench::reference {
namespace {

using Offers = std::map<RouterId, Cost>;

Offers offers_to(const Situation& now, bool masked) {
  Offers offers;
  for (const auto& [v, w] : now.links) {
    const bool hidden = masked && now.column[v].route.next_hop == now.router;
    offers[v] = hidden ? now.infinity : std::min(now.infinity, w + now.column[v].route.cost);
  }
  return offers;
}

Route lowest_of(const Offers& offers, const Situation& now) {
  Route best{now.infinity};
  for (const auto& [v, offer] : offers) {
    const bool keeps =
        now.options.ties == Ties::kKeep && v == now.column[now.router].route.next_hop;
    if (offer < now.infinity && (offer < best.cost || (offer == best.cost && keeps))) {
      best = {offer, v};
    }
  }
  return best;
}

Step under_a_mask(const Situation& now) {
  Entry entry = now.column[now.router];
  if (now.router == now.destination) return {entry};
  Offers offers = offers_to(now, now.policy != Policy::kNone);
  const RouterId hop = entry.route.next_hop;
  const bool stands_in = now.policy == Policy::kSplitHorizon && offers.contains(hop) &&
                         now.column[hop].route.next_hop == now.router &&
                         entry.age + 1 < now.options.timeout_rounds;
  if (stands_in) offers[hop] = entry.route.cost;
  entry.route = lowest_of(offers, now);
  entry.age = stands_in && entry.route.next_hop == hop ? entry.age + 1 : 0;
  return {entry};
}

// Steps 1 and 2. Returns the neighbours that were unfeasible.
std::set<RouterId> choose_as_babel(const Situation& now, Entry& entry) {
  std::set<RouterId> unfeasible;
  Offers offers = offers_to(now, false);
  for (auto& [v, offer] : offers) {
    const Entry& theirs = now.column[v];
    if (theirs.number > entry.number) continue;
    if (theirs.number == entry.number && theirs.route.cost < entry.distance) continue;
    unfeasible.insert(v);
    offer = v == entry.route.next_hop && offer < now.infinity ? entry.route.cost : now.infinity;
  }
  entry.route = lowest_of(offers, now);
  if (entry.route.next_hop == kNoRouter) return unfeasible;
  const std::uint64_t number = now.column[entry.route.next_hop].number;
  entry.distance =
      number > entry.number ? entry.route.cost : std::min(entry.distance, entry.route.cost);
  entry.number = number;
  return unfeasible;
}

Step under_babel(const Situation& now) {
  const Entry& before = now.column[now.router];
  const bool is_destination = now.router == now.destination;
  Step step{before};
  Entry& entry = step.entry;
  const auto unfeasible = is_destination ? std::set<RouterId>() : choose_as_babel(now, entry);
  const bool asked = std::any_of(now.links.begin(), now.links.end(), [&](const auto& link) {
    const Entry& theirs = now.column[link.first];
    return theirs.asks.contains(now.router) && theirs.number >= entry.number;
  });
  if (is_destination && asked) ++entry.number;
  entry.asks.clear();
  for (const auto& [v, offer] : is_destination ? Offers() : offers_to(now, false)) {
    const bool forwards = v == entry.route.next_hop && (asked || unfeasible.contains(v));
    if (now.column[v].number != entry.number || !(offer < entry.route.cost || forwards)) continue;
    entry.asks.insert(v);
    if (!before.asks.contains(v) || before.number != entry.number) ++step.signals;
  }
  if (entry.number > before.number && entry.route == before.route) step.signals += now.links.size();
  return step;
}

// Step 2. Returns whether it goes active.
bool choose_as_dual(const Situation& now, Entry& entry) {
  const Offers offers = offers_to(now, true);
  const Cost lowest = lowest_of(offers, now).cost;
  Offers feasible;
  for (const auto& [v, offer] : offers) {
    if (offer == lowest && now.column[v].route.cost < entry.distance) feasible[v] = offer;
  }
  const Route successor = lowest_of(feasible, now);
  const RouterId hop = entry.route.next_hop;
  entry.active = successor.next_hop == kNoRouter && hop != kNoRouter;
  if (entry.active) {
    const Cost cost = offers.contains(hop) ? offers.at(hop) : now.infinity;
    entry.route = {cost, cost < now.infinity ? hop : kNoRouter};
  } else if (successor.next_hop != kNoRouter) {
    entry.route = successor;
    entry.distance = std::min(entry.distance, successor.cost);
  }
  return entry.active;
}

Step under_dual(const Situation& now) {
  const Entry& before = now.column[now.router];
  Entry entry = before;
  entry.queries.clear();
  entry.replies.clear();
  std::erase_if(entry.awaits,
                [&](RouterId v) { return now.column[v].replies.contains(now.router); });
  bool goes_active = false;
  if (now.router != now.destination && entry.awaits.empty()) {
    if (entry.active) entry.distance = entry.route.cost;
    goes_active = choose_as_dual(now, entry);
  }
  if (!entry.active) entry.replies = std::exchange(entry.owes, {});
  for (const auto& [v, w] : now.links) {
    if (now.column[v].queries.contains(now.router)) {
      (entry.active && v == before.route.next_hop ? entry.owes : entry.replies).insert(v);
    }
    if (!goes_active || entry.owes.contains(v)) continue;
    entry.queries.insert(v);
    entry.awaits.insert(v);
  }
  return {entry, entry.route == before.route ? entry.queries.size() + entry.replies.size() : 0};
}

}  // namespace

Step next_entry(const Situation& now) {
  if (now.policy == Policy::kBabel) return under_babel(now);
  return now.policy == Policy::kDual ? under_dual(now) : under_a_mask(now);
}

}  // namespace dvbench::reference
