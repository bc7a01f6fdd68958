#pragma once

#include "models/adv728x/core_settings.hpp"
#include "models/bt656/settings.hpp"
#include "models/csi2/settings.hpp"
#include "models/dphy/settings.hpp"

// What the registers ask of the output ports.

namespace advsim::adv728x {

bool dphy_powered(const Registers& registers);

Bt656Settings bt656_settings(const CoreSettings& core);
Csi2Settings csi2_settings(const CoreSettings& core);
DphySettings dphy_settings(const CoreSettings& core);

}  // namespace advsim::adv728x
