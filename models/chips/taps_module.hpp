#pragma once

#include <vector>

#include "models/base/ports_module.hpp"
#include "models/chips/control_block.hpp"

namespace advsim {

struct Bt656Line;
struct DphyEvent;
struct I2cAccess;
struct I2sRun;
struct PinSamples;
struct SpiAccess;
namespace hdmi {
struct Event;
}

/// Where trackers and coverage look into a chip's module. Null for what the part lacks.
struct ChipTaps {
  ControlBlock control;
  Out<I2cAccess>* i2c = nullptr;
  InPin<bool>* RESET = nullptr;
  InPin<bool>* ALSB = nullptr;
  Out<DphyEvent>* csi2 = nullptr;
  Out<Bt656Line>* bt656 = nullptr;
  Out<I2cAccess>* ddc = nullptr;
  Out<SpiAccess>* spi = nullptr;
  Out<I2sRun>* i2s = nullptr;
  Out<hdmi::Event>* hdmi = nullptr;
  InPin<bool>* CEC = nullptr;
  InPin<bool>* CBUS = nullptr;
  Out<PinSamples>* analog = nullptr;
  std::vector<OutPin<bool>*> INTRQ{};
};

}  // namespace advsim
