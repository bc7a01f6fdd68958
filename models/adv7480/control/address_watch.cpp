#include "advsim/models/adv7480/control/address_watch.hpp"

#include <fmt/core.h>

#include <string>

#include "advsim/models/adv7480/control/findings.hpp"
#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/common/host_port/firmware_checks.hpp"

namespace advsim::adv7480 {

void explain_nack(Time now, const Remedies& chip, std::uint8_t device, Outbox<Finding>& findings) {
  if (device == 0) return;
  for (const SubMap& sub : sub_maps) {
    const std::string name(to_string(sub.map));
    const int given = chip.registers[sub.address];
    if (given == device) {
      findings.push(rules::map_absent(
          now, host_port::nack_text(device, fmt::format("the adv7480 has no {} map", name)),
          "drop these writes, or let the model acknowledge the absent maps", name));
    } else if (given == 0 && (device == sub.usual_device || device == sub.other_device)) {
      findings.push(rules::map_unset(
          now, host_port::nack_text(device, fmt::format("the {} map has no address yet", name)),
          chip.change("first set its address", {{sub.address, device}}), name));
    }
  }
}

void check_answer(Time now, const Remedies& chip, std::uint8_t device, Map map,
                  Outbox<Finding>& findings) {
  if (is_absent(map)) {
    const std::string name(to_string(map));
    findings.push(rules::map_only_stored(
        now, fmt::format("the adv7480 has no {}; its map answers, and only stores", name), {},
        name));
  }
  for (const SubMap& sub : sub_maps) {
    if (sub.map == map || chip.registers[sub.address] != device) continue;
    const std::string hidden(to_string(sub.map));
    findings.push(rules::map_address_clash(
        now,
        fmt::format(
            "the {} map answers at {}, and hides the {} map, to which {} gives the same address",
            to_string(map), host_port::device_text(device), hidden,
            host_port::field_names(description(), sub.address.map(), sub.address.address(), 0xFF)),
        chip.give_address(sub.map), hidden));
  }
}

}  // namespace advsim::adv7480
