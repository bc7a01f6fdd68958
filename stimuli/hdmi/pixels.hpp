#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/stimuli/files/picture/picture.hpp"
#include "advsim/stimuli/hdmi/options.hpp"

namespace advsim::hdmi_tx {

/// Turns a picture's rows into the 24 bits that HDMI sends for each clock.
class PixelPacker {
 public:
  /// The picture's YCbCr is taken to be of the matrix `from`; any that is sent is of `to`.
  PixelPacker(HdmiFormat format, HdmiMatrix from, HdmiMatrix to, int repetition);

  /// As code_video() takes them.
  void pack(const Picture& picture, int row, std::vector<std::uint32_t>& pixels) const;

 private:
  /// A channel's code is a weighted sum of Y, Cb and Cr.
  struct Channel {
    std::array<float, 3> weights{};
    float offset = 0;
  };

  std::array<Channel, 3> channels_;
  float lowest_ = 0;
  float highest_ = 0;
  bool subsampled_;
  int repetition_;
};

}  // namespace advsim::hdmi_tx
