#pragma once

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/testbenches/board/adv728x_with_sources.hpp"
#include "advsim/testbenches/board/board.hpp"

namespace advsim {

class Adv728xBoard : public Board {
 public:
  explicit Adv728xBoard(Adv728xSetup setup);

  AnalogSource& source(std::size_t index = 0) { return devices_.inputs.at(index).source; }
  Adv728x& chip() { return devices_.chip; }
  /// See Adv728xWithSources::on_samples.
  auto& on_samples() { return devices_.on_samples; }
  /// The source plays from now, and replaces any that share a pin with it.
  void attach(BoardInput input);

  void set_plugged(bool plugged, int pin) override { devices_.set_plugged(now(), plugged, pin); }
  std::unique_ptr<Board> clone() const override { return std::make_unique<Adv728xBoard>(*this); }
  using Board::attach_sources;
  void attach_sources(Adv728xSetup& sources) override;
  void set_tap(ChipTap* tap, bool /*every_port*/) override { chip().set_tap(tap_.value = tap); }
  const ChipView& view() const override { return devices_.chip; }
  SourceStatus sources() const override { return devices_.sources(); }
  /// As view(), for peek_field().
  const ChipView& control() const { return view(); }

 private:
  Time next_device_event() override { return devices_.next_event(); }
  void step_devices(Time time) override;
  I2cTarget& bus(Time time) override { return chip().bus_at(time); }
  void give_fault(const Fault& fault) override { devices_.inject(now(), fault); }
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  std::uint8_t open_map(int map) override;
  void close_map(int map) override;

  Adv728xWithSources devices_;
};

}  // namespace advsim
