#include "tests/models/adv7480/txa/lane_meter.hpp"

#include <utility>

namespace advsim::test {

void LaneMeter::put(const Stamped<DphyPins>& edge) {
  const auto& [time, pins] = edge;
  if (pins.clock != clock_.pair) {
    if (clock_.pair.hs && !pins.clock.hs) {
      if (burst_ended_ != never) clock_post.add(clock_.since - burst_ended_);
    } else if (clock_.pair.hs && clock_.in_zero) {
      clock_started_ = time;
    } else if (clock_.pair.hs) {
      interval_ = time - clock_.since;
      if (data_[0].pair.hs) ui.add(interval_);
      if (bit_changed_ != never) skew.add(time - std::exchange(bit_changed_, never));
    }
    change(clock_, pins.clock, time, clock, 0);
  }

  for (int i = 0; i < max_data_lanes; ++i) {
    const PinPair from = data_[i].pair;
    const PinPair to = pins.data[i];
    if (from == to) continue;
    if (from.hs && to.hs) bit_changed_ = time;
    if (from.hs && !to.hs) burst_ended_ = time;
    if (to.hs && !from.hs) ++bursts[i];
    if (to == PinPair{false, true} && clock_started_ != never) clock_pre.add(time - clock_started_);
    // The sync byte begins with three zeros.
    change(data_[i], to, time, data, 3 * interval_);
  }
}

void LaneMeter::change(Lane& lane, PinPair pair, Time time, Periods& periods, Time zeros_after) {
  const PinPair from = std::exchange(lane.pair, pair);
  const Time length = time - std::exchange(lane.since, time);
  const auto ended = std::exchange(lane.period, nullptr);
  if (ended != nullptr) (periods.*ended).add(length);
  if (std::exchange(lane.in_zero, pair.hs && !from.hs)) {
    periods.prepare_and_zero.add(time - zeros_after - lane.prepare_at);
  }
  if (pair.hs) return;

  if (from.hs) {
    periods.trail.add(length);
    lane.period = &Periods::exit;
  } else if (pair == PinPair{false, true}) {
    lane.period = &Periods::lpx;
  } else if (pair == PinPair{} && (ended == &Periods::lpx)) {
    lane.period = &Periods::prepare;
    lane.prepare_at = time;
  } else if (pair == PinPair{true, false} && !std::exchange(lane.woken, true)) {
    lane.period = &Periods::wakeup;
  } else if (ended == &Periods::wakeup) {
    lane.period = &Periods::init;
  }
}

}  // namespace advsim::test
