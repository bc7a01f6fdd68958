#pragma once

#include <string>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/common/host_port/wording.hpp"

namespace advsim::adv728x {

using host_port::FieldValue;

/// "w2@0x20 0x0e 0x00; w2@0x20 0x0f 0x00": the i2ctransfer lines that give one-register fields
/// these values, from the chip's present state. Other bits keep their values. They select a sub
/// map, or give a map an address, where that is needed, and turn back to the user sub map after
/// another.
std::string writes_for(bool alsb, Registers registers, const host_port::Changes& changes);

}  // namespace advsim::adv728x
