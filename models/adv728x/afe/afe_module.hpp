#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "advsim/models/adv728x/afe/afe.hpp"
#include "advsim/models/adv728x/afe/analog_port_module.hpp"
#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

class AfeModule : public BlockModule {
 public:
  In<Stamped<AfeSettings>> settings;
  In<Stamped<ClampPulse>> clamp;
  Out<AdcRun> adc{"adc"};
  Out<Stamped<AfeActivity>> activity{"activity"};
  Out<PinSamples> tap{"tap"};

  AfeModule(const sc_core::sc_module_name& name, int inputs, std::uint64_t seed);

  /// AIN1 is number 1.
  AnalogPort& ain(int number) { return *ports_.at(number - 1); }

 private:
  Time step(Time now) override;
  void on_voltage();
  void take(Time now, int input, const AnalogRun& run);

  Afe block_;
  std::vector<std::unique_ptr<AnalogPort>> ports_;
  Time next_flush_ = 0;
};

}  // namespace advsim
