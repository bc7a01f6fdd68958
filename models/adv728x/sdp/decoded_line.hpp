#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/video_line.hpp"

namespace advsim {

/// A line as it leaves the standard definition processor, with the waveform that it was decoded
/// from, for the VBI slicer.
struct DecodedLine {
  VideoLine video;

  /// The composite (or luma) input of line `video.number`: 896 line-locked samples from the leading
  /// edge of sync, `video.clock.cycles / 2` of them to a line (about 13.5 MHz), flat to 5.5 MHz.
  /// Blanking is at 0. Empty unless the decoder is locked.
  std::vector<std::int16_t> waveform;
  int white = 0;  ///< Where 100 IRE lies in `waveform`, as the sync depth implies: about 7800.
};

}  // namespace advsim
