#pragma once

#include <vector>

#include "advsim/stimuli/files/picture/picture.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

// Measurements on the UYVY frames that a receiver gives.

namespace advsim::conformance {

enum class Plane { y, cb, cr };

struct Region {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;
};

int sample(const Frame& frame, Plane plane, int x, int row);
double mean(const Frame& frame, Plane plane, const Region& region);
YCbCr mean_colour(const Frame& frame, const Region& region);

/// The rms of the differences from `level`.
double rms_about(const Frame& frame, Plane plane, const Region& region, double level);

/// For each row, where luma first rises through `level`, in pixels; past the region if it does not.
std::vector<double> rising_edges(const Frame& frame, const Region& region, double level);

}  // namespace advsim::conformance
