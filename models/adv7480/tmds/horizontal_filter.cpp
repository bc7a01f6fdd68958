#include "advsim/models/adv7480/tmds/horizontal_filter.hpp"

namespace advsim::tmds {

namespace {

constexpr int lines_to_lock = 4;
constexpr int lines_to_unlock = 8;
constexpr int most_blank_lines = 4096;
constexpr int widest_part = 8191;  // LINE_WIDTH and the porches have 13 bits.
constexpr int least_blanking = 4;

}  // namespace

void HorizontalFilter::on_hsync(std::int64_t clock, bool level) {
  if (!locked_) {
    sync_edges_[sync_edge_count_++ % 2] = clock;
    sync_level_ = level;
    return;
  }
  const std::int64_t offset = clock - line_start_ - shape_.front_porch;
  if (level == shape_.sync_high) {
    seen_.sync_lead |= offset == 0;
  } else {
    seen_.sync_trail |= offset == shape_.sync;
  }
}

void HorizontalFilter::on_de(std::int64_t clock, bool level) {
  de_ = level;
  if (locked_) {
    const bool expected = clock - line_start_ == (level ? shape_.blanking() : 0);
    seen_.de_rise |= level && expected;
    seen_.stray_de |= !expected;
  } else if (level) {
    de_rise_ = clock;
  } else {
    measure(clock);
    line_start_ = clock;
    sync_edge_count_ = 0;
  }
}

void HorizontalFilter::measure(std::int64_t clock) {
  // Vertical blanking has more than one pulse between two DE periods, and tells nothing.
  if (line_start_ < 0 || sync_edge_count_ != 2) return;
  const std::int64_t blanking = de_rise_ - line_start_;
  if (blanking < least_blanking || blanking > widest_part || clock - de_rise_ > widest_part) return;
  const auto between = [](std::int64_t from, std::int64_t to) {
    return static_cast<int>(to - from);
  };
  const LineShape shape{between(line_start_, sync_edges_[0]),
                        between(sync_edges_[0], sync_edges_[1]), between(sync_edges_[1], de_rise_),
                        between(de_rise_, clock), !sync_level_};
  agreeing_ = shape == shape_ ? agreeing_ + 1 : 1;
  shape_ = shape;
  locked_ = agreeing_ == lines_to_lock;
}

bool HorizontalFilter::next_line() {
  sync_misses_ = seen_.sync_lead && seen_.sync_trail ? 0 : sync_misses_ + 1;
  if (seen_.stray_de) {
    ++de_misses_;
  } else if (seen_.de_rise) {
    de_misses_ = 0;
  }
  blank_lines_ = line_active() ? 0 : blank_lines_ + 1;
  seen_ = {};
  line_start_ = line_end();
  return sync_misses_ < lines_to_unlock && de_misses_ < lines_to_unlock &&
         blank_lines_ < most_blank_lines;
}

}  // namespace advsim::tmds
