#pragma once

#include <cstddef>
#include <string_view>

namespace advsim {

/// How a frame's data hold its pixels.
struct PixelLayout {
  std::string_view name;  ///< ffmpeg's.
  std::size_t bytes;      ///< Of a pixel.
  int group;              ///< A line has a multiple of this many pixels.
  /// A line comes as its Y, then its Cb and Cr at half the width; a frame holds three planes.
  bool planar = false;
};

namespace layouts {
inline constexpr PixelLayout uyvy422{"uyvy422", 2, 2};
inline constexpr PixelLayout yuv422p10le{"yuv422p10le", 4, 2, true};
inline constexpr PixelLayout rgb24{"rgb24", 3, 1};
inline constexpr PixelLayout rgb565le{"rgb565le", 2, 1};
}  // namespace layouts

}  // namespace advsim
