#pragma once

#include "models/adv7480/registers.hpp"
#include "testbenches/board/adv7480_with_sources.hpp"
#include "testbenches/board/board.hpp"

namespace advsim {

class Adv7480Board : public Board {
 public:
  explicit Adv7480Board(Adv7480Setup setup);

  HdmiSource& source() { return devices_.hdmi.value(); }
  MhlSource& mhl_source() { return devices_.mhl.value(); }
  CecPeer& cec_peer() { return devices_.cec_peer.value(); }
  Adv7480& chip() { return devices_.chip; }
  Adv7480WithSources& devices() { return devices_; }
  /// As Adv7480WithSources::attach(), at the present.
  void attach(Adv7480Setup sources);

  void set_plugged(bool plugged, int pin) override;
  void discard_records() override;
  bool has_spi() const override { return true; }
  std::unique_ptr<Board> clone() const override { return std::make_unique<Adv7480Board>(*this); }
  bool locked() const override { return devices_.chip.locked(); }
  ControlBlock control() const override { return &devices_.chip.control(); }
  PowerDraw power_draw() const override { return devices_.chip.power().draw(); }
  bool free_running() const override { return devices_.chip.control().free_running(); }
  bool intrq(int index) const override {
    return devices_.chip.control().pins().intrq.at(index).level;
  }
  std::vector<Finding> diagnose() override;

  Outbox<I2cRecord> ddc_records;

 private:
  Time next_device_event() override;
  void step_devices(Time time) override;
  void run_host(Time time, ScriptRunner& runner) override;
  void run_spi(Time time, SpiMaster& master) override;
  I2cTarget& bus(Time time) override { return chip().at(time); }
  void give_fault(const Fault& fault) override;
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  std::uint8_t open_map(int map) override;

  Adv7480WithSources devices_;
  I2sReceiver i2s_;
  bool on_pixel_port_;  ///< The video receiver.
};

}  // namespace advsim
