#include "advsim/models/adv728x/control/address_watch.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv728x/control/findings.hpp"
#include "advsim/models/adv728x/control/remedy.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"

namespace advsim::adv728x {

Finding csi_map_unset(Time now, bool alsb, const Registers& registers, std::string message) {
  return rules::csi_map_unset(
      now, std::move(message),
      "write 0x88 to CSI_TX_SLAVE_ADDR, user-map register 0xFE, first: " +
          writes_for(alsb, registers, {{user::CSI_TX_SLAVE_ADDR, recommended_csi_device}}));
}

void explain_nack(Time now, Part part, bool alsb, const Registers& registers, std::uint8_t device,
                  Outbox<Finding>& findings) {
  if (device == 0) return;
  const PartInfo& info = part_info(part);
  const auto nack = [&](const std::string& cause) { return host_port::nack_text(device, cause); };
  const auto absent = [&](const char* map, const char* needs) {
    findings.push(rules::map_absent(now, nack(fmt::format("the {} has no {} map", info.name, map)),
                                    fmt::format("drop these writes, or use {}", needs), map));
  };
  const int vpp = registers[user::VPP_SLAVE_ADDR];
  const int csi = registers[user::CSI_TX_SLAVE_ADDR];
  if (device == vpp) absent("VPP", "an ADV7282A part");
  if (device == csi) absent("CSI", "a -M or -MA part");
  if (info.has_i2p && vpp == 0 && device == recommended_vpp_device) {
    findings.push(rules::vpp_map_unset(
        now, nack("the VPP map has no address yet"),
        "write 0x84 to VPP_SLAVE_ADDR, user-map register 0xFD, first: " +
            writes_for(alsb, registers, {{user::VPP_SLAVE_ADDR, recommended_vpp_device}})));
  }
  if (info.has_csi2 && csi == 0 && device == recommended_csi_device) {
    findings.push(csi_map_unset(now, alsb, registers, nack("the CSI map has no address yet")));
  }
}

}  // namespace advsim::adv728x
