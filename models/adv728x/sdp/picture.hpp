#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/sdp/comb.hpp"
#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

/// How to read the levels of separated luma and chroma.
struct PictureScale {
  int luma_gain = 0;
  int chroma_gain = 0;
  bool pedestal = false;
  bool colour = true;
  bool unfiltered = false;  ///< A data line: no shaping, peaking or noise reduction.
  bool poor_composite = false;
};

/// From separated luma and chroma to output codes: shaping, DNR, peaking, CTI, delays, gains, the
/// user's controls and the output range.
class Picture {
 public:
  /// Gives 1440 bytes. Works in `luma` and `chroma`, and leaves them changed.
  std::vector<std::uint8_t> render(Row& luma, ChromaRows& chroma, const Standard& standard,
                                   InputFormat format, const PictureScale& scale,
                                   const Registers& registers);

 private:
  const Row& filter_luma(Row& luma, const Standard& standard, const PictureScale& scale,
                         const Registers& registers);
  void filter_chroma(Row& chroma, const Registers& registers);
  void scale_luma(const Row& luma, int from, int half_pixels_late, const PictureScale& scale,
                  const Registers& registers);
  void scale_chroma(const ChromaRows& chroma, int from, const Standard& standard,
                    InputFormat format, const PictureScale& scale, const Registers& registers);

  Row spare_;
  Row y_;
  Row cb_;
  Row cr_;
};

/// 8 bits to 6, by an ordered pattern that keeps the mean.
void dither_to_6_bits(std::vector<std::uint8_t>& active, int line_number);

}  // namespace advsim::sdp
