#include "advsim/models/core/pin_player_module.hpp"

#include <utility>

namespace advsim {

PinPlayer::PinPlayer(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_HAS_PROCESS(PinPlayer);
  SC_METHOD(play);
  sensitive << due_;
  dont_initialize();
}

void PinPlayer::attach(const std::vector<OutPin<bool>*>& pins) {
  ticks_per_ps_ = static_cast<Time>(sc_core::sc_time(1, sc_core::SC_PS).value());
  for (std::size_t bit = 0; bit < pins.size(); ++bit) {
    if (!pins[bit]->bound()) continue;
    signals_.at(bit) = (*pins[bit])[0];
    bound_ |= 1U << bit;
  }
}

void PinPlayer::take(PinEdges& edges) {
  if (edges.empty()) return;
  add(edges.begin(), edges.end());
  edges.clear();
}

// An edge that moves no bound pin is not worth waking for.
void PinPlayer::add(const PinEdge* first, const PinEdge* last) {
  const bool idle = edges_.empty();
  edges_.append(last - first, [&, bound = bound_, ticks = ticks_per_ps_](auto keep) {
    PinLevels before = planned_;
    for (const PinEdge* edge = first; edge != last; ++edge) {
      const PinLevels levels = edge->levels & bound;
      keep(edge->time * ticks, levels, std::exchange(before, levels) != levels);
    }
    planned_ = before;
  });
  if (idle && !edges_.empty()) due_.notify();
}

void PinPlayer::play() {
  const auto now = static_cast<Time>(simcontext()->time_stamp().value());
  PinLevels levels = played_;
  Time next = edges_.next_due();
  for (; next <= now; next = edges_.next_due()) levels = edges_.pop().levels;
  if (next != never) due_.notify(sc_core::sc_time::from_value(next - now));

  PinLevels changed = std::exchange(played_, levels) ^ levels;
  for (; changed != 0; changed &= changed - 1) {
    const int bit = __builtin_ctz(changed);
    signals_[bit]->write((levels >> bit & 1) != 0);
  }
}

}  // namespace advsim
