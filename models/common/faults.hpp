#pragma once

#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/protocols/csi2/damage.hpp"

// Which faults a chip can have, and which of its blocks each goes to.

namespace advsim {

/// These throw InputError, with the reason, unless the chip itself can have the fault.
void require_adv728x_fault(Part part, const Fault& fault);
void require_adv7480_fault(const Fault& fault);

/// For blocks and for modules alike. A port that the part lacks is null.
template <class Control, class Dphy, class PixelPort>
void route_fault(const Fault& fault, Control& control, Dphy* dphy, PixelPort* pixel_port) {
  const FaultSite site = site_of(fault.kind);
  if (site == FaultSite::i2c) return control.inject(fault);
  if (dphy != nullptr && site != FaultSite::pixel_port) dphy->inject(fault, csi2::damage_packet);
  if (pixel_port != nullptr && site != FaultSite::csi2) pixel_port->inject(fault);
}

}  // namespace advsim
