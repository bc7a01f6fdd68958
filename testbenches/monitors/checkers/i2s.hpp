#pragma once

#include "advsim/models/protocols/i2s/signals.hpp"
#include "advsim/testbenches/monitors/checkers/clock_meter.hpp"
#include "advsim/testbenches/monitors/checkers/findings.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

struct I2sLevels {
  I2sBus bus;
  bool mclk = false;
};

/// Holds an I2S master's pins to the ADV7480's table. Raises I2S-TIMING.
class I2sChecker : public PinChecker<I2sLevels> {
 public:
  void add_margins(MarginLog& log) const override { judge_.add_margins(log); }

 private:
  void take(Time now, const I2sLevels& before, const I2sLevels& levels) override;
  void take_rise(Time now, bool steady);

  TimingJudge judge_{rules::i2s_timing};
  ClockMeter sclk_;
  ClockMeter mclk_;
  LaunchMeter lrclk_;
  LaunchMeter sdata_;
};

}  // namespace advsim
