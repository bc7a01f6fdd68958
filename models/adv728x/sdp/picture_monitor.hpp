#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/sdp/raster.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"

namespace advsim::sdp {

/// Measures the outgoing picture: letterbox bars, the luma average, and the luma and chroma limits.
class PictureMonitor {
 public:
  void measure(const std::vector<std::uint8_t>& active, const RasterLine& line, const Scan& scan,
               const Registers& registers, SdpStatus& status);
  void end_field(const Registers& registers, SdpStatus& status);

 private:
  void count_black_line(bool black, bool lower_half);

  int black_at_top_ = 0;
  int black_in_lower_half_ = 0;
  int black_at_bottom_ = 0;
  bool picture_seen_ = false;
  std::int64_t luma_sum_ = 0;
  std::int64_t luma_count_ = 0;
  int filtered_average_ = 0;  ///< With 8 fraction bits.
};

}  // namespace advsim::sdp
