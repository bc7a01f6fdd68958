#include "advsim/stimuli/hdmi/pixels.hpp"

#include <algorithm>

namespace advsim::hdmi_tx {

namespace {

using Triple = std::array<double, 3>;

/// The shares of red, green and blue in luma.
Triple luma_shares(HdmiMatrix matrix) {
  return matrix == HdmiMatrix::bt709 ? Triple{0.2126, 0.7152, 0.0722} : Triple{0.299, 0.587, 0.114};
}

/// The codes of channels 0 to 2 for a colour, neither rounded nor clipped.
Triple channel_codes(Triple ycbcr, HdmiFormat format, HdmiMatrix from, HdmiMatrix to) {
  const auto [kr, kg, kb] = luma_shares(from);
  const double luma = (ycbcr[0] - 16) / 219;
  const double blue = luma + (1 - kb) * (ycbcr[1] - 128) / 112;
  const double red = luma + (1 - kr) * (ycbcr[2] - 128) / 112;
  const double green = (luma - kr * red - kb * blue) / kg;
  if (format == HdmiFormat::rgb || format == HdmiFormat::dvi) {
    return {255 * blue, 255 * green, 255 * red};
  }
  if (format == HdmiFormat::rgb_limited) return {16 + 219 * blue, 16 + 219 * green, 16 + 219 * red};
  const Triple shares = luma_shares(to);
  const double y = shares[0] * red + shares[1] * green + shares[2] * blue;
  return {128 + 112 * (blue - y) / (1 - shares[2]), 16 + 219 * y,
          128 + 112 * (red - y) / (1 - shares[0])};
}

}  // namespace

PixelPacker::PixelPacker(HdmiFormat format, HdmiMatrix from, HdmiMatrix to, int repetition)
    : subsampled_(format == HdmiFormat::ycbcr422), repetition_(repetition) {
  const float code = subsampled_ ? 16 : 1;
  // Limited range reserves the codes 0 and 255.
  const bool full = format == HdmiFormat::rgb || format == HdmiFormat::dvi;
  lowest_ = full ? 0 : code;
  highest_ = full ? 255 : 255 * code - 1;
  // A little over a half, so that a tie such as 50 % grey rounds the same way in every channel.
  constexpr double rounding = 0.502;
  const Triple origin = channel_codes({}, format, from, to);
  for (int input = 0; input < 3; ++input) {
    Triple unit{};
    unit[input] = 1;
    const Triple moved = channel_codes(unit, format, from, to);
    for (int i = 0; i < 3; ++i) {
      channels_[i].weights[input] = static_cast<float>(code * (moved[i] - origin[i]));
      channels_[i].offset = static_cast<float>(code * origin[i] + rounding);
    }
  }
}

void PixelPacker::pack(const Picture& picture, int row, std::vector<std::uint32_t>& pixels) const {
  const int width = picture.size.width;
  pixels.resize(static_cast<std::size_t>(width) * repetition_);
  const float* y = &picture.y[picture.index(0, row)];
  const float* cb = &picture.cb[picture.index(0, row)];
  const float* cr = &picture.cr[picture.index(0, row)];
  const auto code = [&](int channel, int x) {
    const auto& [weights, offset] = channels_[channel];
    const float sum = weights[0] * y[x] + weights[1] * cb[x] + weights[2] * cr[x] + offset;
    return static_cast<std::uint32_t>(static_cast<int>(std::min(std::max(sum, lowest_), highest_)));
  };

  if (subsampled_) {
    // The even pixel's chroma is taken unfiltered, so that 4:2:2 video passes unchanged.
    for (int x = 0; x < width; ++x) {
      const std::uint32_t luma = code(1, x);
      const std::uint32_t chroma = code(x % 2 * 2, x & ~1);
      pixels[x] = (luma & 15) | (chroma & 15) << 4 | luma >> 4 << 8 | chroma >> 4 << 16;
    }
  } else {
    for (int x = 0; x < width; ++x) pixels[x] = code(0, x) | code(1, x) << 8 | code(2, x) << 16;
  }
  for (int x = width - 1; repetition_ > 1 && x >= 0; --x) {
    std::fill_n(pixels.begin() + x * repetition_, repetition_, std::uint32_t{pixels[x]});
  }
}

}  // namespace advsim::hdmi_tx
