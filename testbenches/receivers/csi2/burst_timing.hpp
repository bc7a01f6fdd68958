#pragma once

#include <algorithm>
#include <optional>

#include "advsim/models/core/finding.hpp"

namespace advsim {

/// Times a data lane's burst at `pins` level against what a receiving D-PHY needs, which is less
/// than a transmitter must give.
class BurstTiming {
 public:
  /// The lane enters LP-00, and then HS.
  void prepare(Time time) {
    *this = BurstTiming();
    prepare_at_ = time;
  }
  void enter_hs(Time time) { hs_at_ = time; }

  void data_edge(Time time, Time last_clock_edge) {
    first_edge_ = std::min(first_edge_, time);
    last_edge_ = time;
    closest_ = std::min(closest_, time - last_clock_edge);
  }
  void clock_edge(Time time) {
    if (last_edge_ != never) closest_ = std::min(closest_, time - last_edge_);
  }

  /// At the return to LP-11: why the burst could not be received, if it could not.
  std::optional<Finding> judge(Time end, Time interval, int lane) const;

 private:
  Time prepare_at_ = 0;
  Time hs_at_ = 0;
  Time first_edge_ = never;
  Time last_edge_ = never;
  Time closest_ = never;  ///< That a data edge has come to a clock edge.
};

}  // namespace advsim
