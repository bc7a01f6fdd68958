#pragma once

#include <set>

#include "advsim/models/common/chip_view.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"

namespace advsim {

/// Gathers one chip's coverage over one run. It looks at the chip's registers, and changes nothing.
class CoverageCollector {
 public:
  /// Shorter than a field of any standard video mode.
  static constexpr Time period = milliseconds(5);

  /// Notes the modes that the chip is in, unless it is too soon.
  void sample(Time now, const ChipView& chip);

  Coverage result(const ChipView& chip, const FindingLog& findings,
                  const MarginLog& margins = {}) const;

 private:
  Time next_sample_ = period;
  std::set<ChipView::Mode> modes_;
};

}  // namespace advsim
