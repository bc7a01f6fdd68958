#include "advsim/models/protocols/bt656/damage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/protocols/bt656/timing_code.hpp"

namespace advsim {

StrikeEffect resize_bt656_line(const Strike& strike, VideoLine& line) {
  constexpr int pair = 4;  // Cb Y Cr Y
  const bool shorten = strike.kind == FaultKind::short_line;
  const auto size = static_cast<int>(line.active.size());
  if (line.blanking || size < pair) {
    return std::nullopt;
  }
  const int room = shorten ? size - pair : line.clock.cycles - 2 * TimingCode::size - size;
  const int change = std::min((strike.amount + 1) / 2, room / pair) * pair;
  if (change == 0) return std::nullopt;

  const int new_size = shorten ? size - change : size + change;
  line.active.resize(new_size);
  for (int i = size; i < new_size; ++i) line.active[i] = line.active[i - pair];
  return fmt::format("BT.656 line {} had {} bytes in place of {}", line.number, new_size, size);
}

StrikeEffect corrupt_bt656_code(const Strike& strike, const VideoLine& line, int copies,
                                std::vector<std::uint8_t>& bytes) {
  if (copies == 0) return std::nullopt;
  const bool eav = strike.pick(2) == 0;
  const std::size_t end =
      eav ? static_cast<std::size_t>(copies) * TimingCode::size : bytes.size() - line.active.size();
  const std::uint8_t sound = bytes[end - 1];
  // Bit 7 stays set, so that the code cannot become 00.
  const auto corrupt = static_cast<std::uint8_t>(sound ^ strike.pick_bits(strike.amount, 7));
  std::fill_n(&bytes[end - copies], copies, corrupt);
  return fmt::format("the {} of line {} ended in {:02X} in place of {:02X}", eav ? "EAV" : "SAV",
                     line.number, corrupt, sound);
}

}  // namespace advsim
