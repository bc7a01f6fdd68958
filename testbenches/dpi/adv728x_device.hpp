#pragma once

#include "testbenches/board/adv728x_with_sources.hpp"
#include "testbenches/dpi/analog_pins.hpp"
#include "testbenches/dpi/chip_device.hpp"

namespace advsim::dpi {

class Adv728xDevice final : public ChipDevice {
 public:
  /// `ain_rate` is that at which the bench updates the AIN pins.
  Adv728xDevice(Adv728xSetup& setup, Level video, Clock ain_rate);

  Time set_volts(Time now, int pin, double volts) override;
  std::vector<Finding> diagnose(Time now, bool audio) override;
  bool locked() const override { return board_.chip.control().locked(); }

 private:
  Time next_chip_event() override;
  void advance_chip(Time now) override;
  void sense_chip(Time now, std::uint64_t changed) override;
  I2cTarget& bus(Time now) override { return board_.chip.at(now); }
  void inject_fault(Time now, const Fault& fault) override { board_.inject(now, fault); }
  void show_chip() override;
  void set_ain(Time now, int input, double volts);

  Adv728xWithSources board_;
  AnalogPins ain_;
  unsigned ignored_ain_ = 0;  ///< A bit for each AIN number that has been reported.
};

}  // namespace advsim::dpi
