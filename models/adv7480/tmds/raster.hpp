#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "advsim/models/adv7480/tmds/avi.hpp"
#include "advsim/models/adv7480/tmds/horizontal_filter.hpp"
#include "advsim/models/adv7480/tmds/period_decoder.hpp"
#include "advsim/models/adv7480/tmds/reporter.hpp"
#include "advsim/models/adv7480/tmds/vertical_filter.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim::tmds {

/// Follows the syncs and DE with the two filters, reports their measurements, and cuts the words
/// into lines by the regenerated DE.
class Raster {
 public:
  /// Ends the line if `span` starts the next. Returns how many of its words are in the same line.
  int prepare(const Span& span, Reporter& out) {
    if (horizontal_.locked() && span.clock == horizontal_.line_end()) end_line(span.at(), out);
    if (!horizontal_.locked()) return static_cast<int>(span.count);
    return static_cast<int>(std::min(span.count, horizontal_.line_end() - span.clock));
  }

  /// Takes a stretch's DE and syncs. Returns where a leading edge of VSYNC was confirmed.
  std::optional<Instant> follow(const Stretch& stretch, const Span& span, Reporter& out);

  /// Pixels of the line in hand.
  struct Columns {
    int first = 0;
    int count = 0;
  };
  /// Decodes those words that lie under the regenerated DE, whatever they look like.
  Columns store_pixels(const Span& span, Reporter& out);
  Planes& planes() { return planes_; }

  void set_avi(const Avi& avi, Instant at, Reporter& out);
  void set_av_mute(bool on) { av_mute_ = on; }
  bool av_mute() const { return av_mute_; }
  /// The clock of the edge that follow() has just confirmed.
  std::int64_t vsync_edge() const { return vsync_changed_at_; }

  /// The clock is lost at `at`, whose `clock` counts the words taken; the last came at `last_edge`.
  void stop(Instant at, Time last_edge, Reporter& out);

  bool locked() const { return vertical_.locked(); }

 private:
  std::optional<Instant> follow_vsync(bool level, const Span& span, Reporter& out);
  void end_line(Instant at, Reporter& out);
  void send_line(Time end, Reporter& out);
  void measure(Time time, Reporter& out);

  HorizontalFilter horizontal_;
  VerticalFilter vertical_;
  bool de_ = false;
  std::optional<bool> hsync_;
  std::optional<bool> vsync_;
  int vsync_changed_for_ = 0;
  std::int64_t vsync_changed_at_ = 0;

  Avi avi_;
  bool av_mute_ = false;
  int repetition_ = 1;  ///< The AVI InfoFrame's, if it fits the line.
  hdmi::Timing timing_;
  hdmi::PixelDescription field_pixels_;  ///< Never changes within a field's picture.
  Time line_start_ = 0;
  Planes planes_;
};

}  // namespace advsim::tmds
