#pragma once

#include <set>
#include <string>
#include <utility>

#include "models/base/finding.hpp"
#include "models/base/margins.hpp"
#include "models/chips/control_block.hpp"
#include "testbenches/coverage/coverage.hpp"

namespace advsim {

/// Gathers one chip's coverage over one run. It looks at the chip's registers, and changes nothing.
class CoverageCollector {
 public:
  /// Shorter than a field of any standard video mode.
  static constexpr Time period = milliseconds(5);

  /// Notes the modes that the chip is in, unless it is too soon.
  void sample(Time now, ControlBlock chip);
  Time next_sample() const { return next_sample_; }

  Coverage result(ControlBlock chip, const FindingLog& findings,
                  const MarginLog& margins = {}) const;

 private:
  void sample(Time now, const Adv728xControl& chip);
  void sample(Time now, const Adv7480Control& chip);
  void add_mode(std::string kind, std::string value) {
    modes_.emplace(std::move(kind), std::move(value));
  }

  Time next_sample_ = period;
  std::set<std::pair<std::string, std::string>> modes_;
};

}  // namespace advsim
