#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "advsim/models/core/time.hpp"
#include "advsim/models/protocols/dphy/lane_map.hpp"

// A D-PHY link at each of the three levels.

namespace advsim {

/// Stands for the clock lane where a data lane's number could.
inline constexpr int clock_lane = -1;

constexpr int checked_lanes(int lanes) {
  if (lanes < 1 || lanes > max_data_lanes) throw std::invalid_argument("D-PHY takes 1 to 4 lanes");
  return lanes;
}

inline constexpr std::uint8_t hs_sync_byte = 0xB8;
/// The escape command that enters ULPS, with the first bit sent in bit 7.
inline constexpr std::uint8_t ulps_command = 0b0001'1110;

/// What a lane is doing, as far as all three levels can tell.
enum class LaneState : std::uint8_t {
  other,       ///< Unpowered, or between two of the states below.
  stop,        ///< LP-11.
  ulps,        ///< LP-00 after the entry sequence.
  high_speed,  ///< The clock lane at HS swing. A data lane's bursts are told as packets.
};

/// `tlm` level: a burst or, with no bytes, a lane's change of state. It is delivered at `end`.
struct DphyEvent {
  Time start = 0;                   ///< When the data lanes left LP-11; `end` for a change.
  Time end = 0;                     ///< When the last of them was back.
  std::vector<std::uint8_t> bytes;  ///< From all the lanes, in order, without sync and trail.
  int lane = 0;                     ///< Of a change.
  LaneState state = LaneState::stop;
  int lanes = 0;            ///< How many carried the burst, or 0 for all that the port has.
  LaneMap map{};            ///< Which pins did. `bytes` and `lane` do not depend on it.
  bool sync_error = false;  ///< Lane 0's sync byte was wrong, so a receiver gets none of `bytes`.
};

/// A data lane at `word` level.
struct PpiLane {
  std::uint8_t data = 0;
  bool valid = false;   ///< `data` is a byte of the packet.
  bool active = false;  ///< From the sync byte to the last byte.
  bool sync = false;    ///< For the one cycle before the first byte.
  LaneState state = LaneState::other;
};

/// `word` level: what a receiving D-PHY shows on its PPI. The rest changes as the byte clock falls.
struct Ppi {
  bool byte_clock = false;
  LaneState clock = LaneState::other;
  std::array<PpiLane, max_data_lanes> data{};  ///< By pair, before the clock trades places.
  int clock_swap = 0;                          ///< As in LaneMap.
};

struct PinPair {
  bool p = false;
  bool n = false;
  bool hs = false;  ///< At HS swing, where `p` is the bit and `n` its inverse.

  constexpr bool operator==(const PinPair& other) const {
    return p == other.p && n == other.n && hs == other.hs;
  }
  constexpr bool operator!=(const PinPair& other) const { return !(*this == other); }
};

/// `pins` level.
struct DphyPins {
  PinPair clock;
  std::array<PinPair, max_data_lanes> data{};
};

}  // namespace advsim
