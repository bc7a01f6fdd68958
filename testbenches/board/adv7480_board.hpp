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
  MhlSource& mhl_source() { return mhl_.value(); }
  CecPeer& cec_peer() { return cec_peer_.value(); }
  Adv7480& chip() { return chip_; }

  Outbox<AudioBlock> audio;
  Outbox<I2cRecord> ddc_records;

 private:
  Time next_device_event() override;
  void step_devices(Time time) override;
  void step_source(Time time, HdmiSource& source);
  void step_source(Time time, MhlSource& source);
  void step_source(Time time, PixelSource& source);
  void step_cec(Time time);
  void run_host(Time time, ScriptRunner& runner) override;
  I2cTarget& bus(Time time) override { return chip_.at(time); }
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  bool locked() const override { return chip_.locked(); }
  std::uint8_t open_map(int map) override;

  std::optional<HdmiSource> hdmi_;
  std::optional<MhlSource> mhl_;
  std::optional<PixelSource> pixels_;
  std::optional<CecPeer> cec_peer_;
  bool cec_line_ = true;
  Adv7480 chip_;
  I2sReceiver i2s_;
};

}  // namespace advsim
