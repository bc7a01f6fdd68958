#include "advsim/models/adv728x/i2p/line_memory.hpp"

#include <algorithm>

namespace advsim {

void LineMemory::load(const std::uint8_t* line) {
  const std::uint8_t* last = line + bytes - 4;
  const std::array<std::uint8_t, 4> left{line[0], line[1], line[2], line[1]};
  const std::array<std::uint8_t, 4> right{last[0], last[3], last[2], last[3]};
  auto* to = cbycry.data();
  for (int i = 0; i < margin / 2; ++i) to = std::copy(left.begin(), left.end(), to);
  to = std::copy_n(line, bytes, to);
  for (int i = 0; i < margin / 2; ++i) to = std::copy(right.begin(), right.end(), to);
  for (std::size_t x = 0; x < luma.size(); ++x) luma[x] = cbycry[2 * x + 1];
}

}  // namespace advsim
