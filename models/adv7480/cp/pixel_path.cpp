#include "advsim/models/adv7480/cp/pixel_path.hpp"

#include <algorithm>

#include "advsim/models/adv7480/cp/kernels.hpp"

namespace advsim {

namespace {

/// Either side of a plane, for the chroma filters to read.
constexpr int filter_margin = 8;

int sample_bits(CpFormat format) { return format == CpFormat::yuv422_10bit ? 10 : 8; }

CpSamples blank_planes(CpFormat format, int width) {
  return CpSamples(static_cast<std::size_t>(plane_stride(width)) * (is_422(format) ? 2 : 3));
}

}  // namespace

CpSamples flat_line(CpColour colour, CpFormat format, int width) {
  CpSamples samples = blank_planes(format, width);
  const std::size_t stride = plane_stride(width);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::size_t channel = is_422(format) && i >= stride ? 2 - i % 2 : i / stride;
    samples[i] = static_cast<std::int16_t>(colour[channel] >> (12 - sample_bits(format)));
  }
  return samples;
}

PixelPath::PixelPath(const Setup& setup) : setup_(setup), origin_(std::max(0, -setup.first_pixel)) {
  const int input_stride = plane_stride(setup.input_width);
  const int stride = plane_stride(setup.width);
  chroma_.resize(input_stride + 2 * filter_margin);
  for (int k = 0; k < 3; ++k) {
    input_[k].assign(origin_ + std::max(input_stride, setup.first_pixel + stride),
                     static_cast<std::int16_t>(setup.input_black[k]));
    converted_[k].resize(stride + 2 * filter_margin);
  }
}

void PixelPath::widen(const Channels& channels) {
  const int width = setup_.input_width;
  const int count = plane_stride(width);
  const auto bytes = [&](int channel) {
    if (static_cast<int>(channels[channel].size()) >= count) return channels[channel].data();
    padded_[channel] = channels[channel];
    padded_[channel].resize(count);
    return static_cast<const std::uint8_t*>(padded_[channel].data());
  };
  const cp_kernels::Planes to{&input_[0][origin_], &input_[1][origin_], &input_[2][origin_]};

  if (setup_.input_422) {
    std::int16_t* const chroma = &chroma_[filter_margin];
    const std::uint8_t* const low_bits = bytes(0);
    cp_kernels::widen_422(bytes(1), low_bits, 0, to[0], count);
    cp_kernels::widen_422(bytes(2), low_bits, 4, chroma, count);
    chroma[width] = chroma[width - 2];
    chroma[width + 1] = chroma[width - 1];
    cp_kernels::spread_chroma(chroma, to[2], to[1], count);
  } else {
    for (int k = 0; k < 3; ++k) cp_kernels::widen(bytes((k + 1) % 3), to[k], count);
  }
  for (int k = 0; k < 3; ++k) std::fill(to[k] + width, to[k] + count, setup_.input_black[k]);
}

CpSamples PixelPath::convert(const Channels& channels) {
  widen(channels);
  const int stride = plane_stride(setup_.width);
  cp_kernels::Planes from{};
  cp_kernels::Planes to{};
  for (int k = 0; k < 3; ++k) {
    from[k] = &input_[k][origin_ + setup_.first_pixel];
    to[k] = &converted_[k][filter_margin];
  }
  cp_kernels::convert(setup_.csc, from, to, stride);

  CpSamples samples = blank_planes(setup_.format, setup_.width);
  const int bits = sample_bits(setup_.format);
  cp_kernels::narrow(to[0], bits, samples.data(), stride);
  if (is_422(setup_.format)) {
    for (int k = 1; k < 3; ++k) to[k][-1] = to[k][0];
    // Chroma that came as 4:2:2 has been filtered already.
    cp_kernels::gather_chroma(to[2], to[1], !setup_.input_422, bits, &samples[stride], stride);
  } else {
    for (int k = 1; k < 3; ++k) cp_kernels::narrow(to[k], bits, &samples[k * stride], stride);
  }
  return samples;
}

}  // namespace advsim
