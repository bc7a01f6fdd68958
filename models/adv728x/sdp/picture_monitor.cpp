#include "advsim/models/adv728x/sdp/picture_monitor.hpp"

#include <algorithm>

namespace advsim::sdp {

namespace {

int sum_luma(const std::vector<std::uint8_t>& active, int from, int to) {
  int sum = 0;
  for (int x = from; x < to; ++x) sum += active[2 * x + 1];
  return sum;
}

struct Limits {
  Field lowest, highest, allowed_below, allowed_above;
};

/// Bit 1: too many samples are below the minimum. Bit 0: too many are above the maximum.
int violations(const std::vector<std::uint8_t>& active, std::size_t first, std::size_t stride,
               const Limits& limits, const Registers& registers) {
  const int lowest = registers[limits.lowest];
  const int highest = registers[limits.highest];
  if (lowest == 0 && highest == 255) return 0;
  int below = 0;
  int above = 0;
  for (std::size_t i = first; i < active.size(); i += stride) {
    below += active[i] < lowest ? 1 : 0;
    above += active[i] > highest ? 1 : 0;
  }
  return (below > registers[limits.allowed_below] ? 2 : 0) |
         (above > registers[limits.allowed_above] ? 1 : 0);
}

}  // namespace

void PictureMonitor::measure(const std::vector<std::uint8_t>& active, const RasterLine& line,
                             const Scan& scan, const Registers& registers, SdpStatus& status) {
  status.limit_violations = 0;
  if (line.blanking) return;

  // The reset values, 4 and 12, put the letterbox window on the picture.
  const int line_sum = sum_luma(active, 0, active_pixels);
  if (line.row >= registers[user::LB_SL] - 4 &&
      line.row < scan.picture_rows + registers[user::LB_EL] - 12) {
    count_black_line(line_sum < (16 + registers[user::LB_TH]) * active_pixels,
                     line.row >= scan.picture_rows / 2);
  }

  if (line.field_line >= registers[user2::LINE_START] &&
      line.field_line <= registers[user2::LINE_END]) {
    // Samples are counted from the leading edge of sync.
    const int from =
        std::clamp(registers[user2::SAMPLE_START] - scan.active_from, 0, active_pixels);
    const int to =
        std::clamp(registers[user2::SAMPLE_END] + 1 - scan.active_from, from, active_pixels);
    luma_sum_ += line_sum - sum_luma(active, 0, from) - sum_luma(active, to, active_pixels);
    luma_count_ += to - from;
  }

  if (line.row < 0) return;
  constexpr Limits luma{user2::MIN_THRESH_Y, user2::MAX_THRESH_Y, user2::MIN_SAMPLES_ALLOWED_Y,
                        user2::MAX_SAMPLES_ALLOWED_Y};
  constexpr Limits chroma{user2::MIN_THRESH_C, user2::MAX_THRESH_C, user2::MIN_SAMPLES_ALLOWED_C,
                          user2::MAX_SAMPLES_ALLOWED_C};
  status.limit_violations =
      static_cast<std::uint8_t>(violations(active, 1, 2, luma, registers) << 4 |
                                violations(active, 0, 4, chroma, registers) << 2 |
                                violations(active, 2, 4, chroma, registers));
}

void PictureMonitor::count_black_line(bool black, bool lower_half) {
  picture_seen_ = picture_seen_ || !black;
  if (!picture_seen_) ++black_at_top_;
  // More than the bottom count when subtitles break the lower bar.
  if (black && lower_half) ++black_in_lower_half_;
  black_at_bottom_ = black ? black_at_bottom_ + 1 : 0;
}

void PictureMonitor::end_field(const Registers& registers, SdpStatus& status) {
  status.letterbox = {std::min(black_at_top_, 255), std::min(black_in_lower_half_, 255),
                      std::min(black_at_bottom_, 255)};
  int filtered = filtered_average_;
  if (luma_count_ > 0) {
    const auto average = static_cast<int>(luma_sum_ * 4 * 256 / luma_count_);
    const int constant = registers[user2::Y_AVG_TIME_CONST];
    const int fields =
        registers[user2::Y_AVG_FILT_EN] == 0 ? 1 : (constant >= 4 ? 2 : 4 << constant);
    filtered += (average - filtered) / fields;
    status.luma_average = (filtered + 128) >> 8;
  }
  *this = {};
  filtered_average_ = filtered;
}

}  // namespace advsim::sdp
