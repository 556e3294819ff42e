#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "engine/live_network.h"
#include "engine/random.h"
#include "engine/rip/blocks.h"
#include "engine/rip/figures.h"
#include "engine/rip/protocol.h"

namespace dvbench::rip {

// The simulated links: they count what is sent, lose some packets and deliver the rest. All have
// the same delay, so what is in flight is one queue.
class Links {
 public:
  // A request, or the packets of one update that were not lost.
  struct Message {
    Time arrival;
    ArcId arc;             // from the sender
    std::uint32_t blocks;  // 0 for a request
    std::uint32_t packets;
    bool dropped;  // its link failed under it
  };

  Links(const LiveNetwork& live, Time delay, Time spacing, double loss, std::uint64_t seed);

  void send_request(Time now, ArcId arc);
  void send_update(Time now, ArcId arc, Update update);
  void lose_next_update(ArcId arc) { loses_next_[arc] = 1; }
  // Drops what is in flight on links that are no longer live.
  void network_changed();

  Time next_arrival() const { return messages_.empty() ? kNever : messages_.front().arrival; }

  std::uint64_t bytes_in_flight() const {
    return messages_.size() * sizeof(Message) +
           (older_.capacity() + newer_.capacity()) * sizeof(UpdateBlock);
  }

  // Hands the next message to deliver(arc, update), which may send. A request has no entries.
  template <typename Deliver>
  void deliver_next(const Deliver& deliver) {
    const Message message = messages_.front();
    messages_.pop_front();
    const Update update = take_blocks(message.blocks);
    if (!message.dropped) deliver(message.arc, update);
  }

  // When the last update in flight for which test(arc, update) holds will arrive; kNever if none.
  template <typename Test>
  Time last_arrival_of(const Test& test) const {
    Time last = kNever;
    Update blocks = Update(older_).subspan(taken_);
    for (const Message& message : messages_) {
      if (message.blocks == 0) continue;
      if (blocks.empty()) blocks = newer_;
      if (!message.dropped && test(message.arc, blocks.first(message.blocks))) {
        last = message.arrival;
      }
      blocks = blocks.subspan(message.blocks);
    }
    return last;
  }

  // Moves the counts since the last call into the figures.
  void finish_phase(PhaseFigures& figures);

 private:
  bool packet_lost() { return loss_ > 0 && random_.fraction() < loss_; }
  Time book_arrival(Time now);
  std::uint32_t lose_packets(std::size_t first_block);
  Update take_blocks(std::size_t count);

  const LiveNetwork* live_;
  Time delay_;
  Time spacing_;
  Time next_free_{0};  // the earliest that another message may arrive
  double loss_;
  Random random_;
  std::vector<std::uint8_t> loses_next_;  // by arc
  std::deque<Message> messages_;
  // The messages' blocks, in order. One buffer drains while the other fills, and then they swap,
  // so that a delivery can send without moving what it reads.
  std::vector<UpdateBlock> older_;
  std::vector<UpdateBlock> newer_;
  std::size_t taken_ = 0;
  std::uint64_t packets_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t lost_packets_ = 0;
};

}  // namespace dvbench::rip
