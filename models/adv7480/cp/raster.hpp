#pragma once

#include <optional>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim {

/// The timing of free-run. A frame begins at VSYNC; a second field has any odd line.
struct CpRaster {
  Clock line_clock{1};
  int width = 0;
  int total = 0;  ///< Pixel clocks in a line.
  int rows = 0;   ///< In a field.
  int lines = 0;  ///< In a frame.
  int lead = 0;   ///< Blank lines ahead of the first field's picture.
  bool interlaced = false;

  int fields() const { return interlaced ? 2 : 1; }
  bool has_picture_of(const CpRaster& other) const {
    return width == other.width && rows == other.rows && interlaced == other.interlaced;
  }
};

/// That of CP_VID_STD and CP_V_FREQ, if they name one.
std::optional<CpRaster> standard_raster(int vid_std, int v_freq);

CpRaster measured_raster(const hdmi::Line& line);

}  // namespace advsim
