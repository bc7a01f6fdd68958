#pragma once

#include "advsim/models/protocols/dphy/pin_levels.hpp"
#include "advsim/testbenches/receivers/csi2/burst_timing.hpp"
#include "advsim/testbenches/receivers/csi2/lane_decoder.hpp"

namespace advsim {

/// Turns the `word` or the `pins` level of a D-PHY link into its `tlm` level. A burst's lanes are
/// those that leave LP-11 for it.
class DphyReceiver {
 public:
  /// Throws std::invalid_argument unless `wiring` is a permutation of the lanes.
  explicit DphyReceiver(int lanes = 1, const LaneMap& wiring = {});

  /// The signals after each change.
  void put(const Stamped<Ppi>& change);
  void put(const Stamped<DphyPins>& change) {
    put(PinEdge{change.time, dphy_levels::pack(change.value)});
  }
  void put(const PinEdge& change);

  /// Whether a burst at `tlm` level is on the pins that this receiver takes its lanes from.
  bool is_wired_for(const DphyEvent& burst) const;

  /// A data lane's leaving LP-11 is not told as a change: it may be the start of a burst.
  Outbox<DphyEvent> events;
  Outbox<Finding> findings;

 private:
  PinLevels in_lane_order(PinLevels levels) const;
  void set_clock_state(Time time, LaneState state);
  template <class Update>
  void update_lane(Time time, std::size_t index, Update update);
  void change_mode(Time time, std::size_t index, PinPair pair);
  bool lanes_align(Time time, int lanes);
  void end_burst(Time time);

  LaneMap wiring_;
  bool crossed_;  ///< `wiring_` is not the plain one.
  LaneDecoder clock_{clock_lane};
  std::vector<LaneDecoder> data_;
  LaneState clock_state_ = LaneState::other;
  PinLevels levels_ = 0;  ///< In lane order.
  std::array<BurstTiming, max_data_lanes> timing_{};
  Time last_clock_edge_ = 0;
  Time interval_ = 0;                                     ///< Between the clock's last two edges.
  std::int64_t bit_count_ = 0;                            ///< Of the HS clock.
  std::array<std::int64_t, max_data_lanes> synced_at_{};  ///< By that count.
  bool byte_clock_ = false;
  Time left_stop_at_ = 0;
  unsigned out_of_stop_ = 0;  ///< A bit for each lane that has left LP-11 since the last burst.
};

}  // namespace advsim
