#pragma once

#include <cstdint>

#include "models/base/fault.hpp"
#include "models/base/level.hpp"
#include "models/chips/options.hpp"
#include "models/power/monitor.hpp"
#include "testbenches/dpi/device.hpp"
#include "testbenches/dpi/i2c_pins.hpp"
#include "testbenches/dpi/input_levels.hpp"

namespace advsim::dpi {

/// The pins that all six parts have: I2C, RESET, the supplies and the crystal.
class ChipDevice : public Device {
 public:
  Time next_event() final;
  void advance_to(Time now) final;
  void sense(Time now, LogicWord pins) final;
  Time set_volts(Time now, int pin, double volts) override;
  Time set_crystal(Time now, bool level) final;
  void inject(Time now, const std::string& text) final;
  void add_margins(MarginLog& log) const override;

 protected:
  /// Throws InputError for a fault that the video port's level cannot show.
  ChipDevice(AnyPart part, const ChipOptions& options, const std::vector<Fault>& faults,
             Level video);

  virtual Time next_chip_event() = 0;
  virtual void advance_chip(Time now) = 0;
  /// `changed` are the bits of levels() that have just done so.
  virtual void sense_chip(Time now, std::uint64_t changed) = 0;
  virtual I2cTarget& bus(Time now) = 0;
  virtual void inject_fault(Time now, const Fault& fault) = 0;
  /// Brings `outputs` and `findings` up to date.
  virtual void show_chip() = 0;

  std::uint64_t levels() const { return levels_; }

 private:
  void require_level(const Fault& fault) const;
  void report_unmodelled(Time now, std::uint64_t risen);
  void step_i2c(Time now);
  void show();

  std::uint64_t seed_;
  Level video_;
  InputLevels inputs_;
  std::uint64_t levels_ = in::idle;
  I2cPins i2c_;
  PowerMonitor power_;
};

}  // namespace advsim::dpi
