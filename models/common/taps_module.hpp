#pragma once

#include "advsim/models/common/chip_tap.hpp"
#include "advsim/models/core/ports_module.hpp"

namespace advsim {

struct PinSamples;

/// Where a session looks into a chip's module: what a ChipTap is shown. Null for what the part
/// lacks.
struct ChipTaps {
  Out<Time>* control = nullptr;  ///< RESET, ALSB or an interrupt pin may have changed.
  Out<I2cAccess>* i2c = nullptr;
  Out<PinSamples>* analog = nullptr;
  Out<DphyEvent>* csi2 = nullptr;
  Out<Bt656Line>* bt656 = nullptr;
  Out<I2cAccess>* ddc = nullptr;
  Out<SpiAccess>* spi = nullptr;
  Out<I2sRun>* i2s = nullptr;
  Out<hdmi::Event>* hdmi = nullptr;
  InPin<bool>* CEC = nullptr;
  InPin<bool>* CBUS = nullptr;
};

}  // namespace advsim
