#include "advsim/testbenches/monitors/checkers/i2s.hpp"

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

void I2sChecker::take(Time now, const I2sLevels& before, const I2sLevels& levels) {
  if (!levels.bus.driven || !before.bus.driven) {
    sclk_ = mclk_ = {};
    return;
  }
  if (levels.mclk != before.mclk && mclk_.edge(now) && levels.mclk) {
    const TimingRow& row = timing::i2s::mclk_period;
    judge_.check(row, now, mclk_.period(row), findings);
  }
  if (levels.bus.lrclk != before.bus.lrclk) lrclk_.changed(now);
  if (levels.bus.sdata != before.bus.sdata) sdata_.changed(now);
  if (levels.bus.sclk == before.bus.sclk) return;
  const bool steady = sclk_.edge(now);
  if (levels.bus.sclk) return take_rise(now, steady);
  lrclk_.launched(now);
  sdata_.launched(now);
}

void I2sChecker::take_rise(Time now, bool steady) {
  using namespace timing::i2s;
  const auto check = [&](LaunchMeter& pin, const TimingRow& early, const TimingRow& late) {
    const std::optional<LaunchMeter::Transition> transition = pin.sampled();
    if (!transition || !steady) return;
    judge_.check(early, now, {transition->early}, findings);
    judge_.check(late, now, {transition->late}, findings);
  };
  check(lrclk_, t32, t33);
  check(sdata_, t34, t35);
  if (!steady) return;
  judge_.check(sclk_period, now, sclk_.period(sclk_period), findings);
  judge_.check(t31, now, sclk_.duty(t31), findings);
}

}  // namespace advsim
