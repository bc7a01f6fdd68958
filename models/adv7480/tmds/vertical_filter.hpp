#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "advsim/models/adv7480/tmds/horizontal_filter.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim::tmds {

/// A field, from one leading edge of VSYNC to the next, and the front porch before it.
struct FieldShape {
  hdmi::Timing::FieldLines lines;
  int length = 0;     ///< In the horizontal filter's lines.
  int first_row = 0;  ///< Which of those is the first with pixels.
  bool sync_high = false;

  bool interlaced() const { return lines.total_halves % 2 != 0; }
  /// The second field's VSYNC starts in the middle of a line.
  bool second() const { return lines.front_porch_halves % 2 != 0; }
  bool operator==(const FieldShape& other) const;
};

/// Measures fields on the lines of a locked horizontal filter. Once two agree, it counts rows by
/// itself and only checks the input against them.
class VerticalFilter {
 public:
  VerticalFilter() = default;
  /// Line 0 starts at `origin`, and follows an active line.
  VerticalFilter(const LineShape& line, std::int64_t origin) : shape_(line), origin_(origin) {}

  /// True for a leading edge, which is where it locks. `clock` may lie a little in the past.
  bool on_vsync(std::int64_t clock, bool level);
  /// This is where it unlocks.
  void next_line(bool was_active);
  /// It may lock again at the next VSYNC.
  void unlock() { locked_ = false; }

  bool locked() const { return locked_; }

  // The rest are for a locked filter.
  /// Without interlace, both are the same.
  const std::array<FieldShape, 2>& fields() const { return fields_; }
  bool second_field() const { return second_; }
  int since_vsync() const { return since_vsync_; }
  int row() const {
    const int row = since_vsync_ - fields_[second_].first_row;
    return row >= 0 && row < fields_[second_].lines.height ? row : -1;
  }

 private:
  /// What has been seen since a leading edge. Positions are clocks from line 0's HSYNC.
  struct Observed {
    std::int64_t front_porch = 0;
    std::int64_t lead = 0;
    std::int64_t trail = 0;
    std::int64_t lead_line = 0;
    std::int64_t first_active = -1;
    int edges = 0;
    bool sync_high = false;
  };

  std::optional<FieldShape> measure(const Observed& next) const;
  void judge(const FieldShape& ended, int since_lead);

  LineShape shape_;
  std::int64_t origin_ = 0;
  std::int64_t line_ = 0;
  std::int64_t last_active_ = -1;
  bool awaiting_lead_ = true;
  Observed observed_;
  std::optional<FieldShape> previous_;

  bool locked_ = false;
  std::array<FieldShape, 2> fields_{};
  bool second_ = false;
  int since_vsync_ = 0;
  int unconfirmed_ = 0;
};

}  // namespace advsim::tmds
