#pragma once

#include "models/adv728x/registers.hpp"
#include "testbenches/board/adv728x_with_sources.hpp"
#include "testbenches/board/board.hpp"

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
  bool locked() const override { return devices_.chip.control().locked(); }
  ControlBlock control() const override { return &devices_.chip.control(); }
  PowerDraw power_draw() const override { return devices_.chip.power().draw(); }
  bool free_running() const override { return devices_.chip.control().free_running(); }
  bool intrq(int /*index*/) const override { return devices_.chip.control().pins().intrq; }
  std::vector<Finding> diagnose() override { return chip().at(now()).diagnose(now()); }

 private:
  Time next_device_event() override { return devices_.next_event(); }
  void step_devices(Time time) override;
  I2cTarget& bus(Time time) override { return chip().at(time); }
  void give_fault(const Fault& fault) override { devices_.inject(now(), fault); }
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  std::uint8_t open_map(int map) override;
  void close_map(int map) override;

  Adv728xWithSources devices_;
};

}  // namespace advsim
