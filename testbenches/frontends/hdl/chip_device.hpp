#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/common/chip_options.hpp"
#include "advsim/models/common/power/monitor.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/testbenches/board/session/session.hpp"
#include "advsim/testbenches/frontends/hdl/device.hpp"
#include "advsim/testbenches/frontends/hdl/i2c_pins.hpp"
#include "advsim/testbenches/frontends/hdl/input_levels.hpp"

namespace advsim::dpi {

/// The pins that all the parts have: I2C, RESET, the supplies and the crystal.
class ChipDevice : public Device, public BoardView {
 public:
  Time next_event() final;
  void advance_to(Time now) final;
  void sense(Time now, LogicWord pins) final;
  Time set_volts(Time now, int pin, double volts) override;
  Time set_crystal(Time now, bool level) final;
  void inject(Time now, const std::string& text) final;
  BoardView* board() final { return this; }
  void add_margins(MarginLog& log) const override;

 protected:
  /// `session` must outlast it. If that writes files, advsim's `receivers` listen beside the
  /// bench's.
  ChipDevice(Part part, std::uint64_t seed, Level video, Receivers receivers, Session& session);

  /// Null unless the session writes files.
  Recording* recording() const { return session_.recording(); }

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
  void step_receivers(Time now, Receivers& receivers);
  void report_unmodelled(Time now, std::uint64_t risen);
  void step_i2c(Time now);
  void show();

  Session& session_;
  std::optional<Receivers> receivers_;
  std::uint64_t seed_;
  Level video_;
  InputLevels inputs_;
  std::uint64_t levels_ = in::idle;
  I2cPins i2c_;
  PowerMonitor power_;
};

}  // namespace advsim::dpi
