#pragma once

#include "advsim/models/protocols/i2c/timing_checker.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

/// The chips' own check of SCLK and SDATA, for any bus. Raises I2C-TIMING.
class I2cChecker : public PinChecker<I2cLines> {
 public:
  explicit I2cChecker(const I2cEdgeTimes& edges = {}) : checker_(edges) {}

  void add_margins(MarginLog& log) const override { checker_.add_margins(log); }

 private:
  void start(Time /*now*/, const I2cLines& lines) override { checker_.sense(0, lines, findings); }
  void take(Time now, const I2cLines& /*before*/, const I2cLines& lines) override {
    checker_.sense(now, lines, findings);
  }
  void rest(Time now) override { checker_.advance_to(now, findings); }

  I2cTimingChecker checker_;
};

}  // namespace advsim
