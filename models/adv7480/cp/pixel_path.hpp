#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/cp/csc.hpp"
#include "advsim/models/adv7480/cp/line.hpp"

namespace advsim {

/// A line of one colour.
CpSamples flat_line(CpColour colour, CpFormat format, int width);

/// Takes lines from HDMI's three channels to the output format, with one set of settings.
class PixelPath {
 public:
  using Channels = std::array<std::vector<std::uint8_t>, 3>;

  struct Setup {
    int input_width = 0;
    bool input_422 = false;
    CpColour input_black{};  ///< Stands for the pixels beyond the picture.
    Csc csc;
    int first_pixel = 0;  ///< Of the input, at the left of the output. It may be negative.
    int width = 0;
    CpFormat format = CpFormat::rgb888;
  };

  explicit PixelPath(const Setup& setup);

  CpSamples convert(const Channels& channels);

 private:
  using Plane = std::vector<std::int16_t>;

  void widen(const Channels& channels);

  Setup setup_;
  int origin_;  ///< Where the picture starts in `input_`.
  Channels padded_;
  Plane chroma_;
  std::array<Plane, 3> input_;
  std::array<Plane, 3> converted_;
};

}  // namespace advsim
