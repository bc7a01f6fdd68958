#pragma once

#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/protocols/bt656/settings.hpp"
#include "advsim/models/protocols/csi2/settings.hpp"
#include "advsim/models/protocols/dphy/settings.hpp"

// What the registers ask of the output ports.

namespace advsim::adv728x {

bool dphy_powered(const Registers& registers);

Bt656Settings bt656_settings(const CoreSettings& core);
Csi2Settings csi2_settings(const CoreSettings& core);
DphySettings dphy_settings(const CoreSettings& core);

}  // namespace advsim::adv728x
