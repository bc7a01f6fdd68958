#pragma once

#include <cstdint>

namespace advsim::tmds {

enum class Period { unknown, control, video_guard, video, leading_guard, packets, trailing_guard };

enum class Fault { none, bad_character, terc4, island_cut_short, island_too_long, no_preamble };
inline constexpr int fault_kinds = 6;

/// Consecutive words of one period. Outside video they are all alike.
struct Stretch {
  Period period = Period::unknown;
  int count = 1;
  int syncs = -1;  ///< HSYNC in bit 0 and VSYNC in bit 1, or -1 where they are not sent or damaged.
  int ctl = -1;    ///< CTL3..CTL0 in a control period, or -1.
  /// In packets: the header's bit in bit 0, channel 1 in bits 4:1 and channel 2 in bits 8:5.
  int packet_bits = 0;
  int packet_clock = 0;       ///< Of the first word, 0 to 31. A stretch stays within one packet.
  bool proves_hdmi = false;   ///< A whole preamble has led to an exact guard band.
  Fault fault = Fault::none;  ///< A word with a fault is a stretch of its own.
};

/// Tells the periods of the link apart. Two channels outvote the third, and a preamble goes by its
/// majority, so one damaged character never changes the period.
class PeriodDecoder {
 public:
  /// Takes one or more of `count` words. The first after a video period is taken alone.
  Stretch next(const std::uint32_t* words, int count, bool hdmi_mode);

 private:
  Stretch control(const std::uint32_t* words, int count);
  Stretch end_control(std::uint32_t word, bool hdmi_mode);
  Stretch guard_band(std::uint32_t word);
  Stretch packets(const std::uint32_t* words, int count);
  void enter(Period period);

  Period period_ = Period::unknown;
  int clocks_ = 0;  ///< Into a guard band, or an island's packets.
  /// A bit for each of the last eight clocks, set where it was that preamble.
  std::uint8_t video_preambles_ = 0;
  std::uint8_t island_preambles_ = 0;
};

}  // namespace advsim::tmds
