#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"

namespace advsim {

/// The receiving end of one D-PHY lane: its LP state machine and, on a data lane, the deserialiser.
/// It takes either pins or PPI signals.
class LaneDecoder {
 public:
  /// A packet of the greatest word count, with room for its trail.
  static constexpr std::size_t longest_burst = 66'000;

  explicit LaneDecoder(int lane) : lane_(lane) {}

  /// At each change of the pins, other than from one HS bit to the next.
  void put(Time time, PinPair pair, Outbox<Finding>& findings);
  /// At each edge of the HS clock.
  void put_bit(bool bit) {
    if (phase_ != Phase::hs_data) return seek_sync(bit);
    if (shift_in(bit)) add_byte(shift_);
  }

  /// At each change of the PPI.
  void put(Time time, const PpiLane& ppi, bool byte_clock_rose, Outbox<Finding>& findings);

  LaneState state() const;
  bool in_burst() const;
  /// The burst's sync byte has come.
  bool synced() const { return phase_ == Phase::hs_data; }

  /// What the last burst brought. Only valid if `burst_ok`.
  std::vector<std::uint8_t> bytes;
  bool burst_ok = false;

 private:
  enum class Phase {
    unknown,  ///< Waits for LP-11.
    stop,
    hs_request,
    hs_prepare,
    hs_zero,
    hs_sync,
    hs_data,
    hs_bad_sync,
    escape_request,
    escape_bridge,
    escape_go,
    escape_space,
    escape_mark,
    ulps,
    waking,
  };

  /// True if the bit completes a byte.
  bool shift_in(bool bit) {
    shift_ = static_cast<std::uint8_t>(shift_ >> 1 | static_cast<int>(bit) << 7);
    bits_ = (bits_ + 1) & 7;
    return bits_ == 0;
  }

  void seek_sync(bool bit);
  std::optional<Phase> after(PinPair pair);
  Phase after_mark();
  void end_burst(Time time, bool has_trail, Outbox<Finding>& findings);
  bool strip_trail();
  void add_byte(std::uint8_t byte);
  std::string name() const;

  int lane_;
  Phase phase_ = Phase::unknown;
  PinPair pair_;
  std::uint8_t shift_ = 0;
  int bits_ = 0;  ///< In `shift_`.
};

}  // namespace advsim
