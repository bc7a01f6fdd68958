#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "advsim/models/protocols/dphy/signals.hpp"
#include "advsim/testbenches/monitors/checkers/findings.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

struct DphyCheckerOptions {
  int lanes = 1;
  /// t13, which two-state wires cannot show. If given, it is held to its row and counts into t14.
  std::optional<Time> rise_time{};
};

/// Holds a clock lane and its data lanes to the D-PHY rows. A burst is judged as it ends,
/// by the clock lane's mean unit interval over it. Raises DPHY-LANE-TIMING; a wrong order of states
/// is for a receiver to find.
class DphyChecker : public PinChecker<DphyPins> {
 public:
  /// Throws std::invalid_argument unless there are 1 to 4 lanes.
  explicit DphyChecker(const DphyCheckerOptions& options = {})
      : lanes_(checked_lanes(options.lanes)), rise_time_(options.rise_time) {}

  void add_margins(MarginLog& log) const override { judge_.add_margins(log); }

 private:
  enum class State { unknown, stop, request, prepare, zero, burst, ending, escape, ulps, waking };

  /// The least and the most of some times.
  struct Spread {
    Time least = never;
    Time most = 0;
    void add(Time time) {
      least = std::min(least, time);
      most = std::max(most, time);
    }
  };

  /// What a lane has shown since it left LP-11 for HS.
  struct Burst {
    Time requested_at = 0;
    Time prepared_at = 0;
    Time high_speed_at = 0;
    Time first_toggle = 0;
    Time last_toggle = 0;
    Time ended_at = never;             ///< When it left HS swing.
    Time unclocked_at = never;         ///< A toggle that awaits its clock edge.
    std::optional<Time> clock_lead{};  ///< TCLK-PRE, if it is the clock's first burst.
    Spread skew{};
    Spread intervals{};  ///< Between the clock's edges.
    Time interval_sum = 0;
    Time interval_count = 0;
  };

  struct Lane {
    State state = State::unknown;
    Time changed_at = 0;       ///< The last change of the pair.
    bool after_burst = false;  ///< The present LP-11 ends one.
    Burst burst;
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
  State take_escape(Time now, Lane& lane, PinPair before, PinPair pair);
  void judge_data_burst(Time now, const Burst& burst);
  void judge_clock_start(Time now);
  void judge_clock_stop(Time now);
  bool is_clock(const Lane& lane) const { return &lane == &clock_; }
  /// Passes over a row that depends on the unit interval while that is unknown.
  void check(const TimingRow& row, Time now, Time value);

  int lanes_;
  std::optional<Time> rise_time_;
  TimingJudge judge_{rules::dphy_lane_timing};
  Lane clock_;
  std::array<Lane, max_data_lanes> data_{};

  Time clock_edge_at_ = never;
  Time clock_began_at_ = never;  ///< Until the first burst after it.
  Time interval_ = 0;            ///< The mean over the last burst.
  Time interval_doubt_ = 0;      ///< How far jitter and rounding may have moved that.
};

}  // namespace advsim
