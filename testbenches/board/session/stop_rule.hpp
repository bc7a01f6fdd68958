#pragma once

#include <optional>

#include "advsim/models/core/finding.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim {

/// Decides when a run is over: after a time, or after so many frames.
class StopRule {
 public:
  static constexpr Time patience = seconds(5);

  StopRule() = default;
  StopRule(int frames, std::optional<Time> time) : wanted_(frames), time_(time) {}

  /// Call it at the instant that the host's work ends, and then at each next_update().
  void update(Time now, Time host_ended, const BoardView& board);
  Time next_update(Time now) const;
  void count(const Frame& frame, bool live);

  bool done(Time now) const {
    return now >= deadline() || (!time_ && counting_from_ != never && counted_ >= wanted_);
  }

  /// Once done: what the run fell short of, if anything.
  std::optional<Finding> shortfall(Time now, const BoardView& board) const;
  /// The same for a run whose length was somebody else's choice.
  std::optional<Finding> shortfall_after(Time now, Time length) const;

  int frames_seen() const { return seen_; }

 private:
  Time deadline() const;

  int wanted_ = 0;
  std::optional<Time> time_;

  Time host_ended_ = never;
  Time counting_from_ = never;
  Time last_progress_ = 0;
  int counted_ = 0;
  int counted_live_ = 0;
  bool lost_picture_ = false;  ///< A frame that counted was not live, and one before it was.
  int seen_ = 0;
};

}  // namespace advsim
