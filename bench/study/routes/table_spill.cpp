#include "bench/study/routes/table_spill.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <span>
#include <utility>

#include "engine/error.h"
#include "engine/units.h"

namespace dvbench::study {
namespace {

// pread or pwrite, until all is done. Returns whether it was.
template <typename Transfer>
bool transfer_routes(Transfer transfer, int descriptor, std::span<Route> routes,
                     std::uint64_t first_route) {
  const std::span<std::byte> bytes = std::as_writable_bytes(routes);
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = transfer(descriptor, bytes.data() + done, bytes.size() - done,
                                   static_cast<off_t>(first_route * sizeof(Route) + done));
    if (count > 0) done += static_cast<std::size_t>(count);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
  }
  return true;
}

}  // namespace

TableSpill::TableSpill(const std::filesystem::path& folder, RouterId routers,
                       std::vector<RouterId> destinations, std::size_t buffer_bytes)
    : folder_(folder),
      routers_(routers),
      destinations_(std::move(destinations)),
      buffer_routes_(buffer_bytes / sizeof(Route)) {
  // The output is at least as large again.
  const std::uint64_t needed = 2 * sizeof(Route) * routers * destinations_.size();
  std::error_code unknown;
  if (const std::uint64_t available = std::filesystem::space(folder, unknown).available;
      needed > available) {
    throw Error(
        fmt::format("‹tables› needs at least {} in {}, which has {} free; use ‹router›, "
                    "‹destinations› or another disk",
                    bytes_text(needed), folder_, bytes_text(available)));
  }
  std::string path = folder / ".dvbench-XXXXXX";
  descriptor_ = mkstemp(path.data());
  if (descriptor_ < 0) fail();
  unlink(path.c_str());
}

TableSpill::~TableSpill() { close(descriptor_); }

void TableSpill::add(const std::vector<RouterId>& destinations, const RouteSource& source) {
  const std::size_t width = destinations.size();
  Block block{};
  for (const RouterId destination : destinations) {
    block.columns.push_back(static_cast<std::size_t>(
        std::ranges::lower_bound(destinations_, destination) - destinations_.begin()));
  }
  {
    const std::scoped_lock lock(mutex_);
    block.first_route = std::exchange(routes_, routes_ + width * routers_);
    blocks_.push_back(block);
  }
  constexpr std::size_t kRoutesAWrite = 1 << 15;
  std::vector<Route> pending;
  std::uint64_t next = block.first_route;
  for (RouterId router = 0; router < routers_; ++router) {
    source(router, pending);
    if (pending.size() < kRoutesAWrite && router + 1 < routers_) continue;
    if (!transfer_routes(pwrite, descriptor_, pending, next)) fail();
    next += pending.size();
    pending.clear();
  }
}

TableRows TableSpill::rows_of(const std::shared_ptr<const TableSpill>& spill) {
  return {spill->routers_, spill->destinations_,
          [spill](const auto& visit) { spill->visit_rows(visit); }};
}

// A band of routers at a time, which takes one read from each block.
void TableSpill::visit_rows(const TableRows::Visit& visit) const {
  const std::size_t columns = destinations_.size();
  const std::size_t band = std::clamp<std::size_t>(buffer_routes_ / columns, 1, routers_);
  std::vector<Route> tables(band * columns);
  std::vector<Route> slice;
  for (std::size_t first = 0; first < routers_; first += band) {
    const std::size_t count = std::min(band, routers_ - first);
    for (const Block& block : blocks_) {
      const std::size_t width = block.columns.size();
      slice.resize(count * width);
      if (!transfer_routes(pread, descriptor_, slice, block.first_route + first * width)) fail();
      const Route* route = slice.data();
      for (std::size_t row = 0; row < count; ++row) {
        for (const std::size_t column : block.columns) tables[row * columns + column] = *route++;
      }
    }
    for (std::size_t row = 0; row < count; ++row) {
      visit(static_cast<RouterId>(first + row), std::span(tables).subspan(row * columns, columns));
    }
  }
}

void TableSpill::fail() const {
  throw Error(fmt::format("‹tables› cannot use a temporary file in {}: {}; give it another folder",
                          folder_, std::strerror(errno)));
}

}  // namespace dvbench::study
