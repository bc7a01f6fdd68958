#include "advsim/testbenches/receivers/video/rgb.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "advsim/testbenches/receivers/video/pixel_layout.hpp"

namespace advsim {

namespace {

int word_at(const Frame& frame, std::size_t index) {
  return frame.data[2 * index] | frame.data[2 * index + 1] << 8;
}

// `sample(pair, k)` is Cb, Y, Cr or Y of a pair of pixels, on the 8-bit scale.
template <class Sample>
void convert_pairs(const Frame& frame, Sample sample, std::uint8_t* rgb) {
  const bool hd = frame.height >= 720;
  const double kr = hd ? 0.2126 : 0.299;
  const double kb = hd ? 0.0722 : 0.114;
  const std::size_t width = frame.width;
  for (std::size_t i = 0; i < width * frame.height; ++i) {
    // Chroma lies on the even pixels.
    const std::size_t pair = i / 2;
    const std::size_t next = (i + 1) % width == 0 ? pair : (i + 1) / 2;
    const auto chroma = [&](int k) {
      return ((sample(pair, k) + sample(next, k)) / 2 - 128) / 224;
    };
    const double luma = (sample(pair, i % 2 == 0 ? 1 : 3) - 16) / 219;
    const double red = luma + 2 * (1 - kr) * chroma(2);
    const double blue = luma + 2 * (1 - kb) * chroma(0);
    for (const double value : {red, (luma - kr * red - kb * blue) / (1 - kr - kb), blue}) {
      *rgb++ = static_cast<std::uint8_t>(std::clamp(255 * value + 0.5, 0.0, 255.0));
    }
  }
}

}  // namespace

std::vector<std::uint8_t> to_rgb24(const Frame& frame) {
  const std::size_t pixels = static_cast<std::size_t>(frame.width) * frame.height;
  const auto is = [&](const PixelLayout& layout) {
    return frame.pixel_format == layout.name && frame.data.size() == pixels * layout.bytes &&
           frame.width % layout.group == 0;
  };
  if (is(layouts::rgb24)) return frame.data;

  std::vector<std::uint8_t> rgb(3 * pixels);
  if (is(layouts::rgb565le)) {
    for (std::size_t i = 0; i < pixels; ++i) {
      const int word = word_at(frame, i);
      const auto widen = [&](int lowest, int bits) {
        const int value = word >> lowest & ((1 << bits) - 1);
        return static_cast<std::uint8_t>(value << (8 - bits) | value >> (2 * bits - 8));
      };
      rgb[3 * i] = widen(11, 5);
      rgb[3 * i + 1] = widen(5, 6);
      rgb[3 * i + 2] = widen(0, 5);
    }
  } else if (is(layouts::uyvy422)) {
    const auto sample = [&](std::size_t pair, int k) { return 1.0 * frame.data[4 * pair + k]; };
    convert_pairs(frame, sample, rgb.data());
  } else if (is(layouts::yuv422p10le)) {
    const auto sample = [&](std::size_t pair, int k) {
      const std::array index{pixels + pair, 2 * pair, pixels * 3 / 2 + pair, 2 * pair + 1};
      return word_at(frame, index[k]) / 4.0;
    };
    convert_pairs(frame, sample, rgb.data());
  } else {
    throw std::invalid_argument("the frame's data are not a whole picture in a known format");
  }
  return rgb;
}

}  // namespace advsim
