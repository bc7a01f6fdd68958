#pragma once

#include <optional>

#include "models/bt656/timing_code.hpp"
#include "testbenches/bt656/sampler.hpp"
#include "testbenches/video/receiver.hpp"

namespace advsim {

/// Takes frames and ancillary packets off a BT.656 port, by its timing codes alone.
/// Feed it at one level only.
class Bt656Receiver : public VideoReceiver {
 public:
  /// `tlm` level.
  void put(const Bt656Line& line);

  /// `word` and `pins` levels: the bus after each change.
  void put(const Stamped<Bt656Bus>& change);

 private:
  enum class Expect { payload, first_zero, second_zero, xy, second_ff, ancillary };

  bool ancillary_may_start() const;
  void take_payload(const std::uint8_t* bytes, std::size_t size);
  void take_byte(std::uint8_t byte, Time stamp);
  void take_ancillary(std::uint8_t byte);
  void abandon_preamble(std::size_t size, std::uint8_t byte);
  void take_xy(std::uint8_t xy);
  void take_code(TimingCode code);
  void take_eav(TimingCode code, TimingCode last);
  void lose_sync(Time time);

  Bt656Sampler sampler_;
  bool driven_ = false;
  Expect expect_ = Expect::payload;
  std::optional<TimingCode> last_code_;  ///< Empty until the receiver has found one.
  Time stamp_ = 0;                       ///< Of the last code.
  std::vector<std::uint8_t> payload_;    ///< Since the last code.
  std::vector<std::uint8_t> packet_;
};

}  // namespace advsim
