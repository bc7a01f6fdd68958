#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/core/time.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"

// What the TMDS receiver gives the rest of the chip. Times are those at the pins; each item is
// handed over exactly `hdmi::receiver_latency` after its time (a line's `end`), whatever the
// input's level.

namespace advsim::hdmi {

inline constexpr Time receiver_latency = microseconds(72);

/// As the AVI InfoFrame's Y field numbers them.
enum class Encoding { rgb, ycbcr422, ycbcr444 };

/// What the AVI InfoFrame says of the pixels. Without one, all is 0.
struct PixelDescription {
  bool from_avi = false;
  Encoding encoding = Encoding::rgb;
  int colorimetry = 0;
  int extended_colorimetry = 0;
  int rgb_range = 0;
  int ycc_range = 0;
  int vic = 0;
};

/// The filtered measurements of a locked picture, in pixels with any repetition taken out.
struct Timing {
  int width = 0;
  int front_porch = 0;
  int sync = 0;
  int back_porch = 0;
  bool interlaced = false;
  struct FieldLines {
    int height = 0;
    int total_halves = 0;  ///< In half lines, like the three below.
    int front_porch_halves = 0;
    int sync_halves = 0;
    int back_porch_halves = 0;
  };
  std::array<FieldLines, 2> fields{};

  int total() const { return width + front_porch + sync + back_porch; }
};

/// A line of a locked picture, blank or not. Each starts where the last ended, until lock is lost.
struct Line {
  Time start = 0;  ///< Where DE would fall on the line before: blanking first, then the pixels.
  Time end = 0;
  Timing timing;
  PixelDescription pixels;
  bool av_mute = false;
  bool second_field = false;  ///< The lower one. It changes, like `since_vsync`, at VSYNC.
  int since_vsync = 0;        ///< 0 on the line in which VSYNC's leading edge falls.
  int row = -1;               ///< In the field, or -1 in vertical blanking.
  /// `timing.width` bytes of each channel, as HDMI assigns them; empty in vertical blanking.
  std::array<std::vector<std::uint8_t>, 3> channels;
};

/// Everything else, in order.
struct Event {
  enum class Kind {
    clock_locked,  ///< The TMDS PLL has locked.
    clock_lost,    ///< No clock, another frequency, no 5 V, or the receiver is off.
    video_locked,
    video_lost,
    hdmi_mode,
    dvi_mode,
    vsync,
    packet,         ///< Any but a null packet, after BCH correction.
    damaged_packet  ///< Beyond correction; `packet` is as it came.
  };

  Kind kind = Kind::packet;
  Time time = 0;
  std::int64_t tmds_clocks = 0;  ///< Counted from the PLL's lock up to `time`.
  Packet packet;
};

}  // namespace advsim::hdmi
