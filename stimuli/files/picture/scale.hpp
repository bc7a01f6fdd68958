#pragma once

#include <vector>

#include "advsim/stimuli/files/picture/picture.hpp"

namespace advsim {

/// How a plane's samples lie along one axis of its picture, counted in pixels.
struct PlaneAxis {
  int pixels = 0;
  int step = 1;       ///< From one sample to the next.
  double offset = 0;  ///< From the first pixel to the first sample.

  int samples() const { return (pixels + step - 1) / step; }
};

/// Resamples a plane, bicubically, to one sample for each pixel of `to`. A sample that falls on a
/// pixel keeps its value unless the plane shrinks.
std::vector<float> scale_plane(std::vector<float> plane, PlaneAxis across, PlaneAxis down,
                               PictureSize to);

/// Stretches a picture to fill `to`, whatever its shape.
Picture scale_picture(Picture picture, PictureSize to);

}  // namespace advsim
