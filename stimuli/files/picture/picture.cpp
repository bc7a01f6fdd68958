#include "advsim/stimuli/files/picture/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/core/input_error.hpp"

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

}  // namespace advsim
