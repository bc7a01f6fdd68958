#pragma once

#include "advsim/models/protocols/bt656/deframer.hpp"
#include "advsim/testbenches/receivers/bt656/sampler.hpp"
#include "advsim/testbenches/receivers/video/receiver.hpp"

namespace advsim {

/// Takes frames and ancillary packets off a BT.656 port, by its timing codes alone.
/// Feed it at one level only.
class Bt656Receiver : public VideoReceiver {
 public:
  /// `tlm` level.
  void put(const Bt656Line& line);

  /// `word` and `pins` levels: the bus after each change.
  void put(const Stamped<Bt656Bus>& change);
  /// The same for many changes at once, as bt656_levels packs them.
  void put(PinEdgeRange edges);

 private:
  void take_byte(std::uint8_t byte, Time stamp);
  void check_length();
  void take_ancillary(const std::vector<std::uint8_t>& packet);
  void take_xy(std::uint8_t xy);
  void take_code(TimingCode code);
  void take_eav(TimingCode code, TimingCode last);
  void lose_sync(Time time);

  Bt656Sampler sampler_;
  std::vector<std::uint8_t> sampled_;  ///< Kept for its buffer.
  bool driven_ = false;
  Bt656Deframer deframer_;
  Time stamp_ = 0;  ///< Of the last code.
};

}  // namespace advsim
