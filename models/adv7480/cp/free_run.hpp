#pragma once

#include <array>

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/adv7480/cp/raster.hpp"
#include "advsim/models/adv7480/registers/registers.hpp"

namespace advsim {

/// The CP's own timing and patterns, a frame at a time.
class FreeRun {
 public:
  explicit FreeRun(Time start) : origin_(start) {}

  Time next_start() const { return origin_ + raster_.line_clock.edge(lines_since_origin_); }
  bool between_frames() const { return line_ == raster_.lines; }
  bool standing_in() const { return frame_.standing_in; }

  /// Call it whenever between_frames().
  void begin_frame(const CpRaster& raster, const adv7480::Registers& registers, CpFormat format,
                   bool standing_in);
  CpLine next_line();

 private:
  Time origin_;
  std::int64_t lines_since_origin_ = 0;
  CpRaster raster_;
  CpFrame frame_;
  int line_ = 0;
  std::array<CpSamples, 2> bands_;  ///< The pattern's rows, which alternate in bands.
};

}  // namespace advsim
