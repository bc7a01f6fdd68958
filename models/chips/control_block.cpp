#include "models/chips/control_block.hpp"

#include "models/adv7480_control/control.hpp"
#include "models/base/field_access.hpp"
#include "models/control/control.hpp"

namespace advsim {

std::string_view part_name(ControlBlock chip) {
  const auto* analog = std::get_if<const Adv728xControl*>(&chip);
  return analog != nullptr ? part_info((*analog)->part()).name : "adv7480";
}

int peek_field(ControlBlock chip, Time now, const Field& field) {
  const auto* analog = std::get_if<const Adv728xControl*>(&chip);
  return field_value(field, [&](std::uint8_t address) {
    return analog != nullptr ? (*analog)->peek(now, static_cast<adv728x::Map>(field.map()), address)
                             : std::get<const Adv7480Control*>(chip)->peek(
                                   static_cast<adv7480::Map>(field.map()), address);
  });
}

}  // namespace advsim
