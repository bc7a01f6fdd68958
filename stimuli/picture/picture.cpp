#include "stimuli/picture/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "models/base/input_error.hpp"

namespace advsim {

PictureSize checked_picture_size(const std::string& file, std::int64_t width, std::int64_t height) {
  if (std::min(width, height) < 1 || std::max(width, height) > longest_picture_side ||
      width * height > most_picture_pixels) {
    throw InputError(file, fmt::format("the picture is {}x{}; the limits are 1 to {} pixels a "
                                       "side and {} in all",
                                       width, height, longest_picture_side, most_picture_pixels));
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

Picture::Picture(PictureSize picture_size, YCbCr fill)
    : size(checked_picture_size("picture", picture_size.width, picture_size.height)),
      y(size.pixels(), fill.y),
      cb(size.pixels(), fill.cb),
      cr(size.pixels(), fill.cr) {}

std::vector<std::uint8_t> uyvy_to_rgb(int width, int height,
                                      const std::vector<std::uint8_t>& uyvy) {
  const std::size_t pixels = PictureSize{width, height}.pixels();
  if (width < 0 || height < 0 || width % 2 != 0 || uyvy.size() != 2 * pixels) {
    throw std::invalid_argument(
        fmt::format("{} bytes are no {}x{} UYVY frame", uyvy.size(), width, height));
  }
  std::vector<std::uint8_t> rgb;
  rgb.reserve(3 * pixels);
  for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
    // Chroma sits on the even pixels; the odd ones take the mean of their neighbours.
    const std::size_t left = pixel / 2 * 4;
    const std::size_t right = pixel % 2 == 0 || (pixel + 1) % width == 0 ? left : left + 4;
    const double luma = (uyvy[2 * pixel + 1] - 16) / 219.0;
    const double blue = luma + 1.772 * (uyvy[left] + uyvy[right] - 256) / 448;
    const double red = luma + 1.402 * (uyvy[left + 2] + uyvy[right + 2] - 256) / 448;
    const double green = (luma - 0.299 * red - 0.114 * blue) / 0.587;
    for (const double component : {red, green, blue}) {
      rgb.push_back(static_cast<std::uint8_t>(std::lround(255 * std::clamp(component, 0.0, 1.0))));
    }
  }
  return rgb;
}

}  // namespace advsim
