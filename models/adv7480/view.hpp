#pragma once

#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/adv7480/pixel_port/input.hpp"
#include "advsim/models/adv7480/pixel_port/output.hpp"
#include "advsim/models/adv7480/txa/txa.hpp"
#include "advsim/models/common/chip_view.hpp"
#include "advsim/models/common/power/monitor.hpp"

namespace advsim {

/// Each wiring of an ADV7480 says where its blocks are, and has the rest from here.
class Adv7480View : public ChipView {
 public:
  virtual const Adv7480Control& control() const = 0;
  virtual const PowerMonitor& power() const = 0;

  Part part() const final { return Part::adv7480; }
  bool locked() const final;
  bool free_running() const final;
  /// Of the input that the pins and the routing show to be meant: the link, or the pixel port.
  std::vector<Finding> diagnose(Time now) const final;
  std::vector<Finding> diagnose_pixel_input(Time now) const;
  std::vector<Finding> diagnose_audio(Time now) const final;
  std::uint8_t peek(Time now, int map, std::uint8_t address) const final;
  const RegisterUsage& usage() const final { return control().usage(); }
  std::vector<Mode> modes(Time now) const final;
  bool reset_pin() const final { return control().reset_pin(); }
  bool alsb_pin() const final { return control().alsb_pin(); }
  bool intrq(int index) const final { return control().pins().intrq.at(index).level; }
  bool output_pin(std::string_view name) const final;
  PowerDraw power_draw(const Thermal& thermal) const final;

 private:
  virtual const Txa& transmitter() const = 0;
  virtual const PixelInput& pixel_input() const = 0;
  virtual const PixelOutput& pixel_output() const = 0;

  bool takes_pixel_port() const;
};

PowerState power_state(const Adv7480Settings& settings, bool mhl);

}  // namespace advsim
