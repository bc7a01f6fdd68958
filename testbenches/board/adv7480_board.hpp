#pragma once

#include <optional>

#include "models/adv7480/registers.hpp"
#include "models/chips/adv7480.hpp"
#include "testbenches/board/adv7480_setup.hpp"
#include "testbenches/board/board.hpp"

namespace advsim {

class Adv7480Board : public Board {
 public:
  explicit Adv7480Board(Adv7480Setup setup);

  HdmiSource& source() { return hdmi_.value(); }
  Adv7480& chip() { return chip_; }

  Outbox<AudioBlock> audio;
  Outbox<I2cRecord> ddc_records;

 private:
  Time next_device_event() override;
  void step_devices(Time time) override;
  void step_source(Time time, HdmiSource& source);
  I2cTarget& bus(Time time) override { return chip_.at(time); }
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  bool locked() const override { return chip_.control().locked(); }
  std::uint8_t open_map(int map) override;

  std::optional<HdmiSource> hdmi_;
  Adv7480 chip_;
  I2sReceiver i2s_;
};

}  // namespace advsim
