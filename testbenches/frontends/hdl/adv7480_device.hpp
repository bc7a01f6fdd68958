#pragma once

#include "advsim/testbenches/board/adv7480_with_sources.hpp"
#include "advsim/testbenches/frontends/hdl/chip_device.hpp"
#include "advsim/testbenches/frontends/hdl/pixel_pins.hpp"
#include "advsim/testbenches/frontends/hdl/tmds_pins.hpp"

namespace advsim::dpi {

class Adv7480Device final : public ChipDevice {
 public:
  Adv7480Device(Adv7480Setup& setup, Level video, Level audio, Session& session);

  const ChipView& view() const override { return board_.chip; }
  SourceStatus sources() const override { return board_.sources(); }
  void add_margins(MarginLog& log) const override;

 private:
  Time next_chip_event() override;
  void advance_chip(Time now) override;
  void sense_chip(Time now, std::uint64_t changed) override;
  I2cTarget& bus(Time now) override { return board_.chip.bus_at(now); }
  void inject_fault(Time now, const Fault& fault) override;
  void show_chip() override;
  void report_ignored(Time now, std::uint64_t changed);
  void step_ddc(Time now);
  void sense_spi(Time now, std::uint64_t changed);
  void sense_cec(Time now);

  Adv7480WithSources board_;
  bool has_source_;
  std::uint64_t replaced_ = 0;  ///< The pins in whose place the source stands.
  std::uint64_t reported_ = 0;
  bool cec_pulls_ = false;
  I2cPins ddc_;
  SpiSlave spi_;
  TmdsInputPins tmds_;
  PixelInputPins pixels_;
};

}  // namespace advsim::dpi
