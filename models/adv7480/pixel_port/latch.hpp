#pragma once

#include <optional>

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/protocols/bt656/deframer.hpp"
#include "advsim/models/protocols/bt656/input_checker.hpp"

namespace advsim {

/// The front of the pixel port's input: latches bytes on LLC, and cuts them into lines at each EAV.
///
/// Its times are those of the falling edge of LLC at or before the one that latches a code's last
/// byte, which all three levels can see.
class PixelLatch {
 public:
  static constexpr Time longest_line = microseconds(100);
  /// From a line's start until it is due. At `tlm` the EAV that ends it comes a line late.
  static constexpr Time line_wait = 2 * longest_line + microseconds(2);

  enum class Mode { off, sdr, ddr };

  struct Line {
    Time start = 0;
    Time end = 0;
    int bytes = 0;   ///< From EAV to EAV.
    int active = 0;  ///< From SAV to EAV.
    bool ddr = false;
    TimingCode code;
    TimingCode next;    ///< The next line's.
    CpSamples samples;  ///< Empty in vertical blanking.
  };

  void set_mode(const Stamped<Mode>& mode) { mode_.set(mode); }

  void put(const Bt656Line& line);
  /// `timed` checks t21 to t25.
  void put(const Stamped<Bt656Bus>& change, bool timed);

  /// -1 before the first.
  Time last_edge() const { return last_edge_; }
  Time last_code() const { return last_code_; }

  void add_margins(MarginLog& log) const { checker_.add_margins(log); }

  Schedule<Line> lines;
  Schedule<Finding> findings;

 private:
  bool keeps_step_with(const Bt656Line& line) const;
  void take_whole(const Bt656Line& line);
  void take_change(const Stamped<Bt656Bus>& change);
  void take_edge(Time time);

  void take_byte(std::uint8_t byte, Time stamp);
  void take_xy(std::uint8_t xy, Time stamp);
  bool bytes_come_twice() const;
  void end_line(TimingCode code, TimingCode next, Time stamp);
  void lose_sync();
  void publish(Finding finding);

  Timeline<Mode> mode_{Mode::off};
  Time arrived_ = 0;  ///< When the input in hand did.

  Bt656Bus bus_;
  Time data_changed_at_ = -1;
  std::uint8_t earlier_data_ = 0;
  Time last_edge_ = -1;
  PixelInputChecker checker_;

  Bt656Deframer deframer_;
  Time last_code_ = -1;
  std::optional<Time> line_start_;
  std::int64_t bytes_ = 0;  ///< Since then.
};

}  // namespace advsim
