#include "advsim/stimuli/hdmi/edid/edid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace advsim::edid_layout {

int established_bit(const hdmi::Mode& mode) {
  // DMT codes; -1 for the timings that have none.
  constexpr std::array<int, 16> codes{-1,   -1,   0x04, -1,   0x05, 0x06, 0x08, 0x09,
                                      0x0A, 0x0B, -1,   0x0F, 0x10, 0x11, 0x12, 0x24};
  const auto found = std::find(codes.begin(), codes.end(), mode.dmt);
  return found == codes.end() ? -1 : static_cast<int>(found - codes.begin());
}

std::array<std::uint8_t, 2> standard_timing(const hdmi::Mode& mode) {
  constexpr std::array<std::array<int, 2>, 4> aspects{{{16, 10}, {4, 3}, {5, 4}, {16, 9}}};
  const long rate = std::lround(mode.field_rate()) - 60;
  const int width = mode.width() / 8 - 31;
  if (mode.interlaced || rate < 0 || rate > 63 || width < 2 || width > 255) return {};
  for (int i = 0; i < 4; ++i) {
    if (mode.width() * aspects[i][1] != mode.height() * aspects[i][0]) continue;
    return {static_cast<std::uint8_t>(width), static_cast<std::uint8_t>(i << 6 | rate)};
  }
  return {};
}

std::uint8_t checksum(const EdidBytes& edid, std::size_t first) {
  return static_cast<std::uint8_t>(
      -std::accumulate(&edid[first], &edid[first + block_size - 1], 0));
}

std::size_t declared_size(const EdidBytes& edid) {
  return block_size * (edid.size() < block_size ? 1 : 1 + edid[extension_count]);
}

std::string fault(const EdidBytes& edid) {
  if (edid.size() < header.size() || !std::equal(header.begin(), header.end(), edid.begin())) {
    return "it does not begin with 00 FF FF FF FF FF FF 00";
  }
  for (std::size_t first = 0; first + block_size <= edid.size(); first += block_size) {
    const std::uint8_t given = edid[first + block_size - 1];
    if (given == checksum(edid, first)) continue;
    return fmt::format("the checksum of block {} is 0x{:02X}, but its bytes call for 0x{:02X}",
                       first / block_size, given, checksum(edid, first));
  }
  return {};
}

}  // namespace advsim::edid_layout
