#include "advsim/models/adv728x/sdp/ace.hpp"

#include <algorithm>
#include <numeric>

namespace advsim::sdp {

namespace {

constexpr int black_code = 16;
constexpr int white_code = 235;
constexpr int code_range = white_code - black_code;

}  // namespace

void Ace::enhance(std::vector<std::uint8_t>& active, const Registers& registers) {
  const int chroma_share = registers[user2::ACE_CHROMA_GAIN];
  const int most_chroma_gain = 256 + 16 * registers[user2::ACE_CHROMA_MAX];
  const bool full_range = registers[user::RANGE] != 0;
  for (std::size_t i = 0; i < active.size(); i += 2) {
    const int luma = active[i + 1];
    ++histogram_[luma / bin_width];
    active[i + 1] = static_cast<std::uint8_t>(luma + ((correction_[luma] + 128) >> 8));
    // Colour follows the change in brightness, so that it looks as saturated as before.
    const int luma_change = correction_[luma] / std::max(luma - black_code, 8);
    const int gain = std::clamp(256 + luma_change * chroma_share / 16, 128, most_chroma_gain);
    const int chroma = 128 + (((active[i] - 128) * gain + 128) >> 8);
    active[i] =
        static_cast<std::uint8_t>(std::clamp(chroma, full_range ? 1 : 16, full_range ? 254 : 240));
  }
}

void Ace::end_field(const Registers& registers) {
  const int pixels = std::accumulate(histogram_.begin(), histogram_.end(), 0);
  if (pixels == 0) return;

  // Each code's share of the output range: its own count, held between a floor and a ceiling so
  // that neither flat areas nor empty ones are stretched or crushed too far.
  std::array<std::int64_t, 256> below{};
  for (int luma = black_code; luma < white_code; ++luma) {
    const int share =
        std::clamp(histogram_[luma / bin_width], pixels / bins / 2 + 1, pixels / bins * 2 + 1);
    below[luma + 1] = below[luma] + share;
  }
  const int speed = registers[user2::ACE_RESPONSE_SPEED] + 1;
  for (int luma = black_code; luma <= white_code; ++luma) {
    const int level = luma - black_code;
    const auto equalised = static_cast<int>(below[luma] * code_range * 256 / below[white_code]);
    int target = level * 256 + (equalised - level * 256) * registers[user2::ACE_LUMA_GAIN] / 31;
    // x (1 - x)^2 lifts the dark levels most, and neither end.
    const std::int64_t rest = code_range * 256 - target;
    target += static_cast<int>(target * rest * rest / (code_range * 256) / (code_range * 256)) *
              registers[user2::ACE_GAMMA_GAIN] / 24;
    correction_[luma] += (target - level * 256 - correction_[luma]) * speed / 64;
  }
  histogram_ = {};
}

}  // namespace advsim::sdp
