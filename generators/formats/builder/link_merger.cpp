#include "generators/formats/builder/link_merger.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "generators/wording.h"

namespace dvbench::formats {
namespace {

constexpr Cost kUnlisted = kMaxCost + 1;

// Groups links by their lower end, in linear time.
std::vector<Link> sort_by_lower_end(std::deque<LinkRecord> records, RouterId routers,
                                    std::uint32_t scale, std::vector<std::string>& notes) {
  std::vector<std::uint32_t> next(std::size_t{routers} + 1, 0);
  for (const LinkRecord& record : records) ++next[std::min(record.a, record.b) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Link> links(records.size());
  std::uint64_t raised = 0;
  for (; !records.empty(); records.pop_front()) {
    const auto& [a, b, unscaled, direction] = records.front();
    const auto rounded = static_cast<Cost>(std::llround(unscaled * scale));
    raised += rounded == 0 && unscaled > 0 ? 1 : 0;
    const Cost cost = std::max<Cost>(rounded, 1);
    const Cost back = direction == Direction::kBothWays ? cost : kUnlisted;
    links[next[std::min(a, b)]++] = a < b ? Link{a, b, cost, back} : Link{b, a, back, cost};
  }
  if (raised > 0) notes.push_back("rounded " + counted(raised, "tiny cost") + " up to 1");
  return links;
}

// Folds each link into the first between the same routers. Returns how many repeated a direction.
std::uint64_t fold_parallel(std::vector<Link>& links, RouterId routers) {
  std::vector<std::uint32_t> latest_to(routers, 0);
  std::uint32_t kept = 0;
  std::uint64_t parallel = 0;
  for (const Link link : links) {
    Link& first = links[latest_to[link.b]];
    if (kept == 0 || first.a != link.a || first.b != link.b) {
      latest_to[link.b] = kept;
      links[kept++] = link;
      continue;
    }
    const bool repeats = std::max(first.cost_ab, link.cost_ab) != kUnlisted ||
                         std::max(first.cost_ba, link.cost_ba) != kUnlisted;
    parallel += repeats ? 1 : 0;
    first.cost_ab = std::min(first.cost_ab, link.cost_ab);
    first.cost_ba = std::min(first.cost_ba, link.cost_ba);
  }
  links.resize(kept);
  return parallel;
}

}  // namespace

std::vector<Link> merge_links(std::deque<LinkRecord> records, RouterId routers, std::uint32_t scale,
                              std::vector<std::string>& notes) {
  const bool edge_list = !records.empty() && records.front().direction == Direction::kUnstated;
  std::vector<Link> links = sort_by_lower_end(std::move(records), routers, scale, notes);
  if (const std::uint64_t parallel = fold_parallel(links, routers); parallel > 0) {
    notes.push_back("merged " + counted(parallel, "parallel link") + ", keeping the cheapest");
  }
  std::uint64_t mirrored = 0;
  std::uint64_t asymmetric = 0;
  for (Link& link : links) {
    if (std::max(link.cost_ab, link.cost_ba) == kUnlisted) {
      link.cost_ab = link.cost_ba = std::min(link.cost_ab, link.cost_ba);
      ++mirrored;
    }
    asymmetric += link.cost_ab != link.cost_ba ? 1 : 0;
  }
  if (mirrored > 0 && (!edge_list || mirrored < links.size())) {
    notes.push_back("mirrored " + counted(mirrored, "link") + " listed one way only");
  }
  if (asymmetric > 0) {
    notes.push_back("kept a different cost each way on " + counted(asymmetric, "link"));
  }
  return links;
}

}  // namespace dvbench::formats
