#pragma once

#include <optional>

#include "advsim/models/adv728x/afe/adc_run.hpp"
#include "advsim/models/adv728x/sdp/loop_filters.hpp"
#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

/// One channel's DC restoration: the loop that works the front end's clamp currents, and the
/// digital clamp that takes out what is left.
class ClampControl {
 public:
  /// Where the analog loop holds the sync tip, and the blanking level of a chroma channel.
  static constexpr int tip_target = 56 * code;
  static constexpr int chroma_target = adc_codes / 2 * code;

  /// `level` should be at `target`. `precise` says that it is a sync tip or a porch, and not just
  /// the lowest point of an unknown signal. The pulse's channel is left for the caller.
  std::optional<ClampPulse> steer(int level, int target, bool precise, const Registers& registers);

  void measure_blanking(int level, bool acquiring, const Registers& registers);
  int blanking(int otherwise) const { return blanking_.started() ? blanking_.value() : otherwise; }

 private:
  int settling_ = 0;
  LevelEstimate blanking_;
};

}  // namespace advsim::sdp
