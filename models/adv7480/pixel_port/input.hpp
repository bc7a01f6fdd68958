#pragma once

#include <optional>
#include <vector>

#include "advsim/models/adv7480/pixel_port/latch.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/level.hpp"

namespace advsim {

/// The ADV7480's pixel port as an input: lines for Transmitter A, from LLC and P7 to P0 alone.
/// Feed it at one level only.
class PixelInput {
 public:
  /// From a line's EAV at the pins to the start of the CpLine made from it.
  static constexpr Time latency = PixelLatch::line_wait + cp_lead;

  void put(const Stamped<Adv7480Settings>& settings);
  /// `tlm` level, at the line's end.
  void put(const Bt656Line& line) {
    clocked_ = clocked_ || line.llc_driven;
    latch_.put(line);
  }
  /// `word` or `pins` level: the bus after each change. Only `pins` is held to t21 to t25.
  void put(const Stamped<Bt656Bus>& change, Level level) {
    if (!clocked_) watch_llc(change);
    latch_.put(change, level == Level::pins);
  }

  Time next_event() const {
    return std::min({latch_.lines.next_due(), latch_.findings.next_due(), next_line_due()});
  }
  void advance_to(Time now);

  /// It has found the raster, and passes its lines on.
  bool locked() const { return frame_.has_value(); }
  /// Something outside the chip has run a clock on LLC, whatever the registers made of it.
  bool has_been_clocked() const { return clocked_; }
  /// Every present reason why nothing from the pixel port reaches CSI-2, each with its cure.
  /// The cures name I2C addresses, so they need ALSB's level.
  std::vector<Finding> diagnose(Time now, bool alsb = false) const;

  void add_margins(MarginLog& log) const { latch_.add_margins(log); }

  Outbox<CpLine> lines;
  Outbox<Finding> findings;

 private:
  /// Of the lines that have followed one another up to now.
  struct Run {
    Time end = 0;
    int bytes = 0;
    int active = 0;
    std::optional<bool> field{};  ///< The last active line's F.
    int rows = 0;                 ///< Since the last field opened.
  };

  Time next_line_due() const { return run_ ? run_->end + PixelLatch::line_wait : never; }
  void take(PixelLatch::Line line, Time now);
  void watch_llc(const Stamped<Bt656Bus>& change);
  void lose_input();
  void diagnose_signal(Time now, std::vector<Finding>& reasons) const;

  Adv7480Settings settings_;  ///< The latest.
  PixelLatch::Mode mode_ = PixelLatch::Mode::off;
  Timeline<bool> enabled_;
  PixelLatch latch_;
  std::optional<Run> run_;
  std::optional<CpFrame> frame_;
  bool clocked_ = false;
  bool llc_ = false;
  Time llc_rose_ = never;
};

}  // namespace advsim
