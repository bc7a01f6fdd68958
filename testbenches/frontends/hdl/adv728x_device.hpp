#pragma once

#include "advsim/testbenches/board/adv728x_with_sources.hpp"
#include "advsim/testbenches/frontends/hdl/analog_pins.hpp"
#include "advsim/testbenches/frontends/hdl/chip_device.hpp"

namespace advsim::dpi {

class Adv728xDevice final : public ChipDevice {
 public:
  /// `ain_rate` is that at which the bench updates the AIN pins.
  Adv728xDevice(Adv728xSetup& setup, Level video, Clock ain_rate, Session& session);

  Time set_volts(Time now, int pin, double volts) override;
  const ChipView& view() const override { return board_.chip; }
  SourceStatus sources() const override { return board_.sources(); }

 private:
  Time next_chip_event() override;
  void advance_chip(Time now) override;
  void sense_chip(Time now, std::uint64_t changed) override;
  I2cTarget& bus(Time now) override { return board_.chip.bus_at(now); }
  void inject_fault(Time now, const Fault& fault) override { board_.inject(now, fault); }
  void show_chip() override;
  void set_ain(Time now, int input, double volts);

  Adv728xWithSources board_;
  AnalogPins ain_;
  unsigned ignored_ain_ = 0;  ///< A bit for each AIN number that has been reported.
};

}  // namespace advsim::dpi
