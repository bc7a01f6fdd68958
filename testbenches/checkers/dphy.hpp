#pragma once

#include <array>
#include <optional>

#include "models/dphy/signals.hpp"
#include "testbenches/checkers/findings.hpp"
#include "testbenches/checkers/pin_checker.hpp"

namespace advsim {

struct DphyCheckerOptions {
  int lanes = 1;
  /// t13, which two-state wires cannot show. If given, it is held to its row and counts into t14.
  std::optional<Time> rise_time{};
};

/// Holds a clock lane and its data lanes to the D-PHY rows. The unit interval is measured on the
/// clock lane. Raises DPHY-LANE-TIMING; a wrong order of states is for a receiver to find.
class DphyChecker : public PinChecker<DphyPins> {
 public:
  /// Throws std::invalid_argument unless there are 1 to 4 lanes.
  explicit DphyChecker(const DphyCheckerOptions& options = {})
      : lanes_(checked_lanes(options.lanes)), rise_time_(options.rise_time) {}

  void add_margins(MarginLog& log) const override { judge_.add_margins(log); }

 private:
  enum class State { unknown, stop, request, prepare, zero, burst, ending, escape, ulps, waking };

  struct Lane {
    State state = State::unknown;
    Time changed_at = 0;  ///< The last change of the pair.
    Time requested_at = 0;
    Time prepared_at = 0;
    Time trail_at = 0;         ///< The last toggle at HS swing.
    Time ended_at = never;     ///< When it last left HS swing.
    Time toggled_at = never;   ///< A toggle that awaits its clock edge.
    bool after_burst = false;  ///< The present LP-11 ends one.
    // In escape mode, of the XOR of the two wires.
    int pulses = 0;
    Time pulse_at = 0;
    unsigned marks = 0;  ///< A bit for each pulse: 1 for LP-10.
  };

  void start(Time now, const DphyPins& pins) override;
  void take(Time now, const DphyPins& before, const DphyPins& pins) override;
  void take_toggle(Time now, Lane& lane);
  void take_clock_edge(Time now);
  void take_level(Time now, Lane& lane, PinPair before, PinPair pair);
  State leave_stop(Time now, Lane& lane, PinPair pair);
  State enter_high_speed(Time now, Lane& lane);
  State end_burst(Time now, Lane& lane, PinPair pair);
  State take_escape(Time now, Lane& lane, PinPair before, PinPair pair);
  bool is_clock(const Lane& lane) const { return &lane == &clock_; }
  /// Rows that depend on the unit interval wait until it is known.
  void check(const TimingRow& row, Time now, Time value, Time rounding = 0);

  int lanes_;
  std::optional<Time> rise_time_;
  TimingJudge judge_{rules::dphy_lane_timing};
  Lane clock_;
  std::array<Lane, max_data_lanes> data_{};

  std::array<Time, 8> clock_edges_{};  ///< A ring of the latest.
  std::size_t edge_count_ = 0;         ///< Since the clock started.
  Time byte_time_ = 0;                 ///< Eight unit intervals; 0 until measured.
  Time clock_began_at_ = never;        ///< Until the first burst after it.
};

}  // namespace advsim
