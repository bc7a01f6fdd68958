#include "advsim/testbenches/receivers/csi2/unpack.hpp"

namespace advsim {

namespace {

void unpack_rgb888(const std::uint8_t* __restrict in, std::size_t pixels,
                   std::uint8_t* __restrict out) {
  for (std::size_t i = 0; i < 3 * pixels; i += 3) {
    out[i] = in[i + 2];
    out[i + 1] = in[i + 1];
    out[i + 2] = in[i];
  }
}

void unpack_rgb666(const std::uint8_t* in, std::size_t pixels, std::uint8_t* out) {
  for (std::size_t bit = 0; bit < 18 * pixels; bit += 18) {
    const std::uint8_t* const bytes = in + bit / 8;
    const unsigned word = (bytes[0] | bytes[1] << 8 | bytes[2] << 16) >> bit % 8;
    for (const int lowest : {12, 6, 0}) *out++ = static_cast<std::uint8_t>(word >> lowest << 2);
  }
}

void unpack_yuv422_10bit(const std::uint8_t* in, std::size_t pixels, std::uint8_t* out) {
  for (std::size_t pair = 0; pair < pixels / 2; ++pair, in += 5) {
    const auto place = [&](int k, std::size_t word) {
      out[2 * word] = static_cast<std::uint8_t>(in[k] << 2 | (in[4] >> 2 * k & 3));
      out[2 * word + 1] = in[k] >> 6;
    };
    place(0, pixels + pair);
    place(1, 2 * pair);
    place(2, pixels * 3 / 2 + pair);
    place(3, 2 * pair + 1);
  }
}

}  // namespace

UnpackedLine unpack_line(const csi2::PictureType& type, const std::uint8_t* payload,
                         std::size_t size, std::vector<std::uint8_t>& scratch) {
  const auto convert = [&](const PixelLayout& layout, auto unpack) {
    const std::size_t pixels = size / type.group_bytes * type.group_pixels;
    scratch.resize(pixels * layout.bytes);
    unpack(payload, pixels, scratch.data());
    return UnpackedLine{&layout, scratch.data(), scratch.size()};
  };
  switch (type.code) {
    case csi2::yuv422_10bit: return convert(layouts::yuv422p10le, unpack_yuv422_10bit);
    case csi2::rgb888: return convert(layouts::rgb24, unpack_rgb888);
    case csi2::rgb666: return convert(layouts::rgb24, unpack_rgb666);
    case csi2::rgb565: return {&layouts::rgb565le, payload, size};
    default: return {&layouts::uyvy422, payload, size};
  }
}

}  // namespace advsim
