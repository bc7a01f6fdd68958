#include "advsim/models/common/faults.hpp"

#include <fmt/core.h>

namespace advsim {

void require_adv728x_fault(Part part, const Fault& fault) {
  check_fault(fault);
  const PartInfo& info = part_info(part);
  const auto lacks = [&](const char* port) {
    refuse_fault(fault, fmt::format("the {} has no {}", info.name, port));
  };
  const FaultSite site = site_of(fault.kind);
  if (site == FaultSite::csi2 && !info.has_csi2) lacks("CSI-2 port");
  if (site == FaultSite::pixel_port && info.has_csi2) lacks("BT.656 port");
  if (site == FaultSite::tmds) lacks("HDMI input");
  if (site == FaultSite::cable) {
    refuse_fault(fault, "a chip cannot pull its own cable: give this to the board's setup");
  }
}

void require_adv7480_fault(const Fault& fault) {
  check_fault(fault);
  const FaultSite site = site_of(fault.kind);
  if (site == FaultSite::tmds || site == FaultSite::cable) {
    refuse_fault(fault, "it happens outside the chip: give it to the source or the board's setup");
  }
}

}  // namespace advsim
