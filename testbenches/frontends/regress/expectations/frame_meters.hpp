#pragma once

#include <memory>
#include <string>

#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::scenario {

/// Keeps the latest frame, and knows when the next was due.
class LastFrame {
 public:
  void add(std::shared_ptr<const Frame> frame);

  /// Empty if there is one, and it is still what the port shows at that time.
  std::string why_stale(Time now) const;
  /// There must be one.
  const Frame& frame() const { return *frame_; }

 private:
  std::shared_ptr<const Frame> frame_;
  Time period_ = 0;
};

/// Measures the times between the frames of a window.
class GapMeter {
 public:
  explicit GapMeter(const GapCheck& check) : check_(check) {}

  void add(Time frame_end, bool live);
  /// `end` is the run's.
  html::Expectation result(Time end) const;

 private:
  struct Gap {
    Time from = 0;
    Time length = 0;
  };

  std::string wanted() const;

  GapCheck check_;
  Time last_ = never;
  Gap longest_;
  Gap shortest_{0, never};
};

}  // namespace advsim::scenario
