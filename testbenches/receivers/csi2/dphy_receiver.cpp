#include "advsim/testbenches/receivers/csi2/dphy_receiver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/testbenches/receivers/csi2/findings.hpp"

namespace advsim {

DphyReceiver::DphyReceiver(int lanes, const LaneMap& wiring)
    : wiring_(wiring), crossed_(wiring != LaneMap{}) {
  for (int lane = 0; lane < checked_lanes(lanes); ++lane) data_.emplace_back(lane);
  if (!wiring.is_permutation(lanes))
    throw std::invalid_argument("the wiring must put each lane on one pair of the port");
}

bool DphyReceiver::is_wired_for(const DphyEvent& burst) const {
  const int lanes = burst.lanes > 0 ? burst.lanes : static_cast<int>(data_.size());
  for (int pair = 0; pair < max_data_lanes; ++pair) {
    const int lane = burst.map.lane_on_pair[pair];
    const bool wired = pair < static_cast<int>(data_.size()) && wiring_.lane_on_pair[pair] == lane;
    if (lane < lanes && !wired) return false;
  }
  return burst.map.clock_swap == wiring_.clock_swap;
}

void DphyReceiver::put(const Stamped<Ppi>& change) {
  const Ppi& ppi = change.value;
  const bool rose = !std::exchange(byte_clock_, ppi.byte_clock) && ppi.byte_clock;
  // With the clock on other pins the receiver has none, and says so when the clock starts.
  const bool clocked = ppi.clock_swap == wiring_.clock_swap;
  if (!clocked && ppi.clock == LaneState::high_speed && clock_state_ != ppi.clock) {
    findings.push(rules::dphy_lane_map(change.time, "the clock lane is on another pair of pins"));
  }
  set_clock_state(change.time, ppi.clock);
  if (rose) bit_count_ += 8;
  for (std::size_t i = 0; clocked && i < data_.size(); ++i) {
    if (rose && ppi.data[i].sync) synced_at_[wiring_.lane_on_pair[i]] = bit_count_;
    update_lane(change.time, wiring_.lane_on_pair[i],
                [&](LaneDecoder& lane) { lane.put(change.time, ppi.data[i], rose, findings); });
  }
}

PinLevels DphyReceiver::in_lane_order(PinLevels levels) const {
  using namespace dphy_levels;
  const PinLevels placed = swap_clock(levels, wiring_.clock_swap);
  PinLevels ordered = placed & pair_mask;
  for (int pair = 0; pair < static_cast<int>(data_.size()); ++pair) {
    ordered |= (placed >> shift_of(pair) & pair_mask) << shift_of(wiring_.lane_on_pair[pair]);
  }
  return ordered;
}

void DphyReceiver::put(const PinEdge& change) {
  using namespace dphy_levels;
  const Time time = change.time;
  const PinLevels levels = crossed_ ? in_lane_order(change.levels) : change.levels;
  const PinLevels before = std::exchange(levels_, levels);
  // A pair that stays at HS swing carries bits. Any other change is one of mode.
  const PinLevels stays_hs = before & levels & every_hs;
  const PinLevels bit_changes = (before ^ levels) & (stays_hs >> 1 | stays_hs >> 2);
  const PinLevels mode_changes = before ^ levels ^ bit_changes;

  if ((mode_changes & pair_mask) != 0) {
    clock_.put(time, pair_of(levels, clock_lane), findings);
    set_clock_state(time, clock_.state());
  }
  const bool clock_edge = (bit_changes & p) != 0;
  if (clock_edge) {
    interval_ = time - std::exchange(last_clock_edge_, time);
    ++bit_count_;
  }
  int lane = 0;
  for (LaneDecoder& decoder : data_) {
    const int shift = shift_of(lane);
    if (clock_edge && (before >> shift & hs) != 0) {
      if (!decoder.synced()) synced_at_[lane] = bit_count_;
      decoder.put_bit((before >> shift & p) != 0);
      timing_[lane].clock_edge(time);
    }
    if ((mode_changes >> shift & pair_mask) != 0) {
      change_mode(time, lane, pair_of(levels, lane));
    } else if ((bit_changes >> shift & p) != 0) {
      timing_[lane].data_edge(time, last_clock_edge_);
    }
    ++lane;
  }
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
    out_of_stop_ |= 1U << index;
  } else if (state != before) {
    out_of_stop_ &= ~(1U << index);
    events.push({time, time, {}, static_cast<int>(index), state});
  }
}

void DphyReceiver::change_mode(Time time, std::size_t index, PinPair pair) {
  BurstTiming& timing = timing_[index];
  if (pair.hs) timing.enter_hs(time);
  update_lane(time, index, [&](LaneDecoder& lane) {
    std::optional<Finding> finding;
    if (lane.in_burst()) finding = timing.judge(time, interval_, static_cast<int>(index));
    lane.put(time, pair, findings);
    if (!finding) return;
    findings.push(std::move(*finding));
    lane.burst_ok = false;
  });
  if (pair == PinPair{}) timing.prepare(time);
}

// Lanes find their bytes on their own, so real receivers absorb a difference of one byte clock.
bool DphyReceiver::lanes_align(Time time, int lanes) {
  constexpr int too_many_bits = 16;
  const auto [first, last] = std::minmax_element(synced_at_.begin(), synced_at_.begin() + lanes);
  if (*last - *first < too_many_bits) return true;
  findings.push(rules::dphy_skew(
      time,
      fmt::format("data lane {} began {} UI after the earliest; the receiver absorbs under {}",
                  last - synced_at_.begin(), *last - *first, too_many_bits),
      "start all the lanes' bursts together", "lanes"));
  return false;
}

// Byte k of the packet came on lane k mod N.
void DphyReceiver::end_burst(Time time) {
  const unsigned used = std::exchange(out_of_stop_, 0);
  unsigned whole = 0;
  for (std::size_t i = 0; i < data_.size(); ++i) {
    if (std::exchange(data_[i].burst_ok, false)) whole |= 1U << i;
  }
  if (used == 0 || whole != used) return;
  if ((used & (used + 1)) != 0) {
    const int idle = __builtin_ctz(~used);
    return findings.push(rules::dphy_lane_map(
        time, fmt::format("a burst came on higher lanes while data lane {} rested", idle)));
  }

  const int lanes = __builtin_popcount(used);
  if (!lanes_align(time, lanes)) return;
  DphyEvent burst{left_stop_at_, time, {}, 0, LaneState::stop, lanes, wiring_};
  burst.bytes.reserve(data_[0].bytes.size() * lanes);
  for (std::size_t k = 0; k / lanes < data_[k % lanes].bytes.size(); ++k) {
    burst.bytes.push_back(data_[k % lanes].bytes[k / lanes]);
  }
  if (!burst.bytes.empty()) events.push(std::move(burst));
}

}  // namespace advsim
