#pragma once

#include <array>
#include <cstdint>
#include <tuple>

namespace advsim::tmds {

/// What TOTAL_LINE_WIDTH can hold.
inline constexpr int longest_line = 16383;

/// A line in TMDS clocks, from the fall of DE.
struct LineShape {
  int front_porch = 0;
  int sync = 0;
  int back_porch = 0;
  int width = 0;
  bool sync_high = false;

  int blanking() const { return front_porch + sync + back_porch; }
  int total() const { return blanking() + width; }

  bool operator==(const LineShape& other) const {
    return std::tie(front_porch, sync, back_porch, width, sync_high) ==
           std::tie(other.front_porch, other.sync, other.back_porch, other.width, other.sync_high);
  }
};

/// DE regeneration. It measures lines until four agree, then counts them out by itself and only
/// checks the input against them. To unlock it, make a new one.
class HorizontalFilter {
 public:
  void on_hsync(std::int64_t clock, bool level);
  /// It locks, if at all, as DE falls.
  void on_de(std::int64_t clock, bool level);

  bool locked() const { return locked_; }

  // The rest are for a locked filter.
  const LineShape& shape() const { return shape_; }
  std::int64_t line_start() const { return line_start_; }
  std::int64_t line_end() const { return line_start_ + shape_.total(); }
  /// Whether the source sent pixels in this line, once it has ended.
  bool line_active() const { return seen_.de_rise || de_; }

  /// Moves on to the next line. False if the input no longer fits.
  bool next_line();

 private:
  void measure(std::int64_t clock);

  bool de_ = false;
  bool locked_ = false;
  LineShape shape_;
  std::int64_t line_start_ = -1;

  int agreeing_ = 0;
  std::int64_t de_rise_ = 0;
  std::int64_t sync_edge_count_ = 0;
  std::array<std::int64_t, 2> sync_edges_{};
  bool sync_level_ = false;

  /// Edges of this line that came where they should, and one that did not.
  struct Seen {
    bool sync_lead = false;
    bool sync_trail = false;
    bool de_rise = false;
    bool stray_de = false;
  } seen_;
  int sync_misses_ = 0;
  int de_misses_ = 0;
  int blank_lines_ = 0;
};

}  // namespace advsim::tmds
