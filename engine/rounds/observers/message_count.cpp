// Compiled for each instruction set, since the portable one must count bits in software.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/observers/message_count.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/row-inl.h"
#include "engine/rounds/observers/message_count.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

std::uint64_t count_messages(std::span<const Senders> senders, const std::uint64_t* changed) {
  std::uint64_t sent = 0;
  for (const auto& [routers, links] : senders) {
    sent += links * count(changed[routers.block] & routers.places);
  }
  return sent;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

MessageCount message_count(Isa isa) { return DVBENCH_FOR_ISA(isa, count_messages); }

}  // namespace dvbench::rounds
#endif
