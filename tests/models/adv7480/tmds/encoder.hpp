#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "advsim/models/protocols/hdmi/packet.hpp"

// A small TMDS encoder for the receiver's tests, apart from the bench's source.

namespace advsim::test {

using Words = std::vector<std::uint32_t>;

/// Horizontal figures are in TMDS clocks, vertical ones in lines of a field.
struct Format {
  int width = 64, front = 16, sync = 24, back = 40;
  int height = 16, v_front = 2, v_sync = 3, v_back = 4;
  bool hsync_high = true, vsync_high = true;
  bool interlaced = false;
  bool hdmi = true;
  int repetition = 1;
  int vsync_shift = 0;  ///< Clocks from HSYNC's leading edge to VSYNC's edges.

  int blanking() const { return front + sync + back; }
  int total() const { return blanking() + width; }
  int blank_lines() const { return v_front + v_sync + v_back; }
  /// The index of a word in the first field's picture.
  int pixel_word(int x, int row) const { return (blank_lines() + row) * total() + blanking() + x; }
  /// The index of a word in the packet on `line`.
  int packet_word(int line, int clock) const { return line * total() + 14 + clock; }
};

/// What encode() sends. `y` counts the lines of the whole frame.
std::uint8_t pixel_value(int channel, int x, int y);

/// Frames that each start after the last pixel of the one before, with a packet on each of their
/// first lines.
Words encode(const Format& format, int frames, const std::vector<hdmi::Packet>& packets = {});

/// `payload` starts at PB1.
hdmi::Packet infoframe_of(int type, int length, std::initializer_list<int> payload);
hdmi::Packet avi_of(std::initializer_list<int> payload);
hdmi::Packet general_control_of(int sb0, int sb1 = 0);

Words random_words(std::uint64_t seed, int count);

}  // namespace advsim::test
