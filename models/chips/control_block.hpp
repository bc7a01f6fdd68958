#pragma once

#include <string_view>
#include <variant>

#include "models/base/register_field.hpp"
#include "models/base/time.hpp"

namespace advsim {

class Adv728xControl;
class Adv7480Control;

/// Either family's registers, for tools that look on.
using ControlBlock = std::variant<const Adv728xControl*, const Adv7480Control*>;

/// As --chip spells it.
std::string_view part_name(ControlBlock chip);

/// What firmware would read, with none of a read's side effects.
int peek_field(ControlBlock chip, Time now, const Field& field);

}  // namespace advsim
