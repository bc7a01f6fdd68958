#pragma once

#include <cstdint>
#include <vector>

namespace advsim::test {

enum class ZvbiService {
  captions_525,
  captions_625,
  wss_625,
  teletext_a_625,
  teletext_b_625,
  teletext_c_625,
  teletext_d_625,
  teletext_b_525,
  teletext_c_525,
  teletext_d_525,
};

/// A line from libzvbi's signal generator, in IRE above blanking, starting at the leading edge of
/// sync. It has no sync or burst, so it can be added to a blank line of a composite signal.
std::vector<float> zvbi_line(ZvbiService service, const std::vector<std::uint8_t>& data,
                             int rate = 13'500'000, int samples = 896);

}  // namespace advsim::test
