#include "engine/rip/simulation/links.h"

#include <utility>

namespace dvbench::rip {

Links::Links(const LiveNetwork& live, Time delay, Time spacing, double loss, std::uint64_t seed)
    : live_(&live),
      delay_(delay),
      spacing_(spacing),
      loss_(loss),
      random_(seed, Stream::kLoss),
      loses_next_(live.network().arc_count(), 0) {}

// A request for a whole table has one entry (RFC 2453, 3.9.1).
void Links::send_request(Time now, ArcId arc) {
  ++packets_;
  ++entries_;
  if (!live_->live(arc) || packet_lost()) {
    ++lost_packets_;
  } else {
    messages_.push_back({book_arrival(now), arc, 0, 1, false});
  }
}

void Links::send_update(Time now, ArcId arc, Update update) {
  std::size_t entries = 0;
  for (const UpdateBlock& block : update) entries += count_lanes(block.present);
  auto packets = static_cast<std::uint32_t>((entries + kEntriesPerPacket - 1) / kEntriesPerPacket);
  entries_ += entries;
  packets_ += packets;
  if (std::exchange(loses_next_[arc], 0) != 0 || !live_->live(arc)) {
    lost_packets_ += packets;
    return;
  }
  const std::size_t first_block = newer_.size();
  newer_.insert(newer_.end(), update.begin(), update.end());
  if (loss_ > 0) {
    const std::uint32_t lost = lose_packets(first_block);
    lost_packets_ += lost;
    packets -= lost;
  }
  if (packets == 0) {
    newer_.resize(first_block);
  } else {
    messages_.push_back(
        {book_arrival(now), arc, static_cast<std::uint32_t>(update.size()), packets, false});
  }
}

void Links::network_changed() {
  for (Message& message : messages_) {
    if (message.dropped || live_->live(message.arc)) continue;
    message.dropped = true;
    lost_packets_ += message.packets;
  }
}

void Links::finish_phase(PhaseFigures& figures) {
  figures.packets = std::exchange(packets_, 0);
  figures.entries = std::exchange(entries_, 0);
  figures.lost_packets = std::exchange(lost_packets_, 0);
  figures.bytes = figures.packets * kHeaderBytes + figures.entries * kEntryBytes;
}

Time Links::book_arrival(Time now) {
  const Time arrival = std::max(now + delay_, next_free_);
  next_free_ = arrival + spacing_;
  return arrival;
}

// Packs the entries into packets in order of destination, and takes out those of each lost one.
std::uint32_t Links::lose_packets(std::size_t first_block) {
  std::uint32_t lost = 0;
  std::size_t room = 0;
  bool losing = false;
  for (UpdateBlock& block : std::span(newer_).subspan(first_block)) {
    for (unsigned unpacked = block.present; unpacked != 0;) {
      if (room == 0) {
        room = kEntriesPerPacket;
        losing = packet_lost();
        lost += losing ? 1 : 0;
      }
      unsigned left_over = 0;
      if (count_lanes(unpacked) <= room) {
        room -= count_lanes(unpacked);
      } else {
        for (left_over = unpacked; room != 0; --room) left_over &= left_over - 1;
      }
      if (losing) block.present &= static_cast<LaneMask>(~(unpacked ^ left_over));
      unpacked = left_over;
    }
  }
  return lost;
}

Update Links::take_blocks(std::size_t count) {
  if (count != 0 && taken_ == older_.size()) {
    older_.swap(newer_);
    newer_.clear();
    taken_ = 0;
  }
  taken_ += count;
  return Update(older_).subspan(taken_ - count, count);
}

}  // namespace dvbench::rip
