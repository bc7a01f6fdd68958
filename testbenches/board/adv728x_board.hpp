#pragma once

#include <vector>

#include "models/adv728x/registers.hpp"
#include "models/chips/adv728x.hpp"
#include "testbenches/board/adv728x_setup.hpp"
#include "testbenches/board/board.hpp"

namespace advsim {

class Adv728xBoard : public Board {
 public:
  explicit Adv728xBoard(Adv728xSetup setup);

  AnalogSource& source(std::size_t index = 0) { return inputs_.at(index).source; }
  Adv728x& chip() { return chip_; }

 private:
  Time next_device_event() override;
  void step_devices(Time time) override;
  I2cTarget& bus(Time time) override { return chip_.at(time); }
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  bool locked() const override { return chip_.control().locked(); }
  std::uint8_t open_map(int map) override;
  void close_map(int map) override;

  std::vector<BoardInput> inputs_;
  Adv728x chip_;
};

}  // namespace advsim
