#pragma once

#include <cstdint>

#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::mhl {

/// Sorts a stream of characters into the three channels. They leave a control period together, so
/// the first character after one is channel 0's.
class ChannelOrder {
 public:
  /// Takes a period's three characters, the first in bits 9:0, and gives the word that they end.
  std::uint32_t take(std::uint32_t period) {
    if (controls_ != 0 || hdmi::decode_control(hdmi::character_of(period, 2)) >= 0) watch(period);
    const std::uint64_t both = std::uint64_t{period} << word_bits | last_;
    last_ = period;
    const int start = slot_ == 0 ? word_bits : slot_ * hdmi::character_bits;
    return static_cast<std::uint32_t>(both >> start) & ((1U << word_bits) - 1);
  }

 private:
  static constexpr int word_bits = 3 * hdmi::character_bits;
  static constexpr int enough_controls = 3 * hdmi::preamble_clocks;

  void watch(std::uint32_t period) {
    for (int slot = 0; slot < 3; ++slot) {
      if (hdmi::decode_control(hdmi::character_of(period, slot)) >= 0) {
        if (controls_ < enough_controls) ++controls_;
        continue;
      }
      if (controls_ == enough_controls) {
        // A bit error can end a control period early, so a change needs two more witnesses.
        votes_ = slot == candidate_ ? votes_ + 1 : 1;
        candidate_ = slot;
        if (votes_ == 3) {
          slot_ = slot;
          votes_ = 0;
        }
      }
      controls_ = 0;
    }
  }

  std::uint32_t last_ = 0;
  int controls_ = 0;  ///< In a row.
  int slot_ = 0;      ///< Channel 0's place in a period.
  int candidate_ = 0;
  int votes_ = 0;
};

}  // namespace advsim::mhl
