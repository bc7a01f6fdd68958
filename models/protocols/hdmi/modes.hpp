#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/clock.hpp"

namespace advsim::hdmi {

/// One direction of a raster. Borders count as porches.
struct ModeAxis {
  int active = 0;
  int front_porch = 0;
  int sync = 0;
  int back_porch = 0;
  bool sync_high = false;  ///< The level during the pulse.

  int blanking() const { return front_porch + sync + back_porch; }
  int total() const { return active + blanking(); }
};

/// A CEA-861 or VESA DMT video mode, in pixels with any repetition taken out: 480i is 720 pixels
/// wide at 13.5 MHz, and goes over the link at 27 MHz.
struct Mode {
  std::string name;
  int vic = 0;  ///< CEA-861's code, or 0.
  int dmt = 0;  ///< VESA's code, or 0.
  Clock pixel_clock{1};
  ModeAxis horizontal;
  /// The lines of one field. With interlace, the blanking before the first (upper) field is as
  /// given here, and that before the second has half a line more of each porch.
  ModeAxis vertical;
  bool interlaced = false;
  int repetition = 1;  ///< How many times each pixel is sent.

  int width() const { return horizontal.active; }
  /// Of a frame: both fields.
  int height() const { return vertical.active * fields(); }
  int fields() const { return interlaced ? 2 : 1; }
  int lines_per_frame() const { return interlaced ? 2 * vertical.total() + 1 : vertical.total(); }

  Clock tmds_clock() const {
    return Clock(pixel_clock.numerator() * repetition, pixel_clock.denominator());
  }
  /// In TMDS clocks, like clocks_per_frame().
  int clocks_per_line() const { return horizontal.total() * repetition; }
  std::int64_t clocks_per_frame() const {
    return std::int64_t{clocks_per_line()} * lines_per_frame();
  }
  /// An edge at the start of each frame.
  Clock frame_clock() const {
    return Clock(tmds_clock().numerator(), tmds_clock().denominator() * clocks_per_frame());
  }
  /// Fields a second: 60 for both 1080i60 and 1080p60.
  double field_rate() const { return frame_clock().hertz() * fields(); }
};

/// "480i", "576i", "480p", "576p", "720p60", "720p59.94", "1080i50", "1080p24", "1024x768p75"...
const std::vector<Mode>& modes();

/// Null if there is none. Takes either case, and spellings such as "vga", "480i60", "1080p",
/// "1920x1080p60", "640x480@60" and "800x600"; with no rate, 60 Hz is meant.
const Mode* find_mode(std::string_view name);

}  // namespace advsim::hdmi
