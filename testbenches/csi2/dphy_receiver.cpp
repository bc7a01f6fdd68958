#include "testbenches/csi2/dphy_receiver.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

DphyReceiver::DphyReceiver(int lanes) {
  for (int lane = 0; lane < checked_lanes(lanes); ++lane) data_.emplace_back(lane);
}

void DphyReceiver::put(const Stamped<Ppi>& change) {
  const Ppi& ppi = change.value;
  const bool rose = !std::exchange(byte_clock_, ppi.byte_clock) && ppi.byte_clock;
  set_clock_state(change.time, ppi.clock);
  for (std::size_t i = 0; i < data_.size(); ++i) {
    update_lane(change.time, i,
                [&](LaneDecoder& lane) { lane.put(change.time, ppi.data[i], rose, findings); });
  }
}

void DphyReceiver::put(const Stamped<DphyPins>& change) {
  const DphyPins& pins = change.value;
  const auto changes_mode = [](PinPair from, PinPair to) {
    return from != to && !(from.hs && to.hs);
  };

  if (changes_mode(pins_.clock, pins.clock)) {
    clock_.put(change.time, pins.clock, findings);
    set_clock_state(change.time, clock_.state());
  }
  const bool clock_edge = pins_.clock.hs && pins.clock.hs && pins_.clock.p != pins.clock.p;
  for (std::size_t i = 0; i < data_.size(); ++i) {
    if (clock_edge && pins_.data[i].hs) data_[i].put_bit(pins_.data[i].p);
    if (changes_mode(pins_.data[i], pins.data[i])) {
      update_lane(change.time, i,
                  [&](LaneDecoder& lane) { lane.put(change.time, pins.data[i], findings); });
    }
  }
  pins_ = pins;
}

void DphyReceiver::set_clock_state(Time time, LaneState state) {
  if (std::exchange(clock_state_, state) != state) events.push({time, time, {}, clock_lane, state});
}

template <class Update>
void DphyReceiver::update_lane(Time time, std::size_t index, Update update) {
  LaneDecoder& lane = data_[index];
  const LaneState before = lane.state();
  const bool was_in_burst = lane.in_burst();
  update(lane);
  const LaneState state = lane.state();

  if (was_in_burst) {
    const auto in_burst = [](const LaneDecoder& other) { return other.in_burst(); };
    if (std::none_of(data_.begin(), data_.end(), in_burst)) end_burst(time);
  } else if (before == LaneState::stop && state == LaneState::other) {
    if (index == 0) left_stop_at_ = time;
  } else if (state != before) {
    events.push({time, time, {}, static_cast<int>(index), state});
  }
}

// Byte k of the packet came on lane k mod N.
void DphyReceiver::end_burst(Time time) {
  bool ok = true;
  for (LaneDecoder& lane : data_) ok &= std::exchange(lane.burst_ok, false);
  if (!ok) return;

  DphyEvent burst{left_stop_at_, time, {}};
  burst.bytes.reserve(data_[0].bytes.size() * data_.size());
  for (std::size_t k = 0; k / data_.size() < data_[k % data_.size()].bytes.size(); ++k) {
    burst.bytes.push_back(data_[k % data_.size()].bytes[k / data_.size()]);
  }
  if (!burst.bytes.empty()) events.push(std::move(burst));
}

}  // namespace advsim
