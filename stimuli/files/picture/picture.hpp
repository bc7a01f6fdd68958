#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace advsim {

/// A BT.601 colour on the 8-bit scale (black 16, white 235, no colour 128), but not rounded.
struct YCbCr {
  float y = 16;
  float cb = 128;
  float cr = 128;

  /// From gamma-corrected components of 0 to 1.
  static constexpr YCbCr from_rgb(double red, double green, double blue) {
    const double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    return {static_cast<float>(16 + 219 * luma),
            static_cast<float>(128 + 224 * (blue - luma) / 1.772),
            static_cast<float>(128 + 224 * (red - luma) / 1.402)};
  }
};

struct PictureSize {
  int width = 0;
  int height = 0;

  std::size_t pixels() const { return static_cast<std::size_t>(width) * height; }
  bool operator==(PictureSize other) const {
    return width == other.width && height == other.height;
  }
};

inline constexpr int longest_picture_side = 8192;
inline constexpr int most_picture_pixels = 4096 * 4096;

/// Throws an InputError that names `file` unless the size is within the limits above.
PictureSize checked_picture_size(const std::string& file, std::int64_t width, std::int64_t height);

/// Three planes of one size (4:4:4), row after row, on the scale of YCbCr.
struct Picture {
  PictureSize size;
  std::vector<float> y;
  std::vector<float> cb;
  std::vector<float> cr;

  explicit Picture(PictureSize picture_size, YCbCr fill = {});

  /// The picture in which each pixel is `colour(column, row)`.
  template <class Colour>
  static Picture drawn(PictureSize size, Colour&& colour) {
    Picture picture(size);
    for (int row = 0; row < size.height; ++row) {
      for (int x = 0; x < size.width; ++x) picture.set(x, row, colour(x, row));
    }
    return picture;
  }

  std::size_t index(int x, int row) const { return static_cast<std::size_t>(row) * size.width + x; }
  YCbCr at(int x, int row) const {
    const std::size_t i = index(x, row);
    return {y[i], cb[i], cr[i]};
  }
  void set(int x, int row, YCbCr colour) {
    const std::size_t i = index(x, row);
    y[i] = colour.y;
    cb[i] = colour.cb;
    cr[i] = colour.cr;
  }
};

}  // namespace advsim
