#pragma once

#include "testbenches/csi2/lane_decoder.hpp"

namespace advsim {

/// Turns the `word` or the `pins` level of a D-PHY link into its `tlm` level.
class DphyReceiver {
 public:
  explicit DphyReceiver(int lanes = 1);

  /// The signals after each change.
  void put(const Stamped<Ppi>& change);
  void put(const Stamped<DphyPins>& change);

  /// A data lane's leaving LP-11 is not told as a change: it may be the start of a burst.
  Outbox<DphyEvent> events;
  Outbox<Finding> findings;

 private:
  void set_clock_state(Time time, LaneState state);
  template <class Update>
  void update_lane(Time time, std::size_t index, Update update);
  void end_burst(Time time);

  LaneDecoder clock_{clock_lane};
  std::vector<LaneDecoder> data_;
  LaneState clock_state_ = LaneState::other;
  DphyPins pins_;
  bool byte_clock_ = false;
  Time left_stop_at_ = 0;
};

}  // namespace advsim
