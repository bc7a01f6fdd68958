#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/time.hpp"

namespace advsim {

/// A CpLine is handed over this long before it starts.
inline constexpr Time cp_lead = microseconds(20);

enum class CpFormat { rgb888, rgb666, rgb565, yuv422_8bit, yuv422_10bit };

constexpr bool is_422(CpFormat format) { return format >= CpFormat::yuv422_8bit; }

/// A line's pixels as planes of 8-bit samples, or 10-bit ones for `yuv422_10bit`: G, R and B, or Y
/// and then Cb and Cr in turn. Each plane is `plane_stride(width)` long.
using CpSamples = std::vector<std::int16_t>;

/// Whole vectors on every SIMD target.
constexpr int plane_stride(int width) { return (width + 31) / 32 * 32; }

/// What stays the same through a frame.
struct CpFrame {
  CpFormat format = CpFormat::rgb888;
  int width = 0;
  int total = 0;  ///< Pixel clocks in a line.
  bool interlaced = false;
  bool standing_in = false;  ///< Free-run that nobody forced, while there is no usable input.
};

/// A line on its way to Transmitter A or the pixel port. Within a field each starts where the last
/// ended.
struct CpLine {
  Time start = 0;
  Time end = 0;
  CpFrame frame;
  bool opens_field = false;   ///< A blank line, ahead of the picture.
  bool second_field = false;  ///< Of the field that it opens: the lower one.
  CpSamples samples;          ///< Empty in vertical blanking.
};

}  // namespace advsim
