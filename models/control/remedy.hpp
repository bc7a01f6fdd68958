#pragma once

#include <initializer_list>
#include <string>

#include "models/adv728x/registers.hpp"
#include "models/mpu/wording.hpp"

namespace advsim::adv728x {

using mpu::FieldValue;

/// "w2@0x20 0x0e 0x00; w2@0x20 0x0f 0x00": the i2ctransfer lines that give one-register fields of
/// the user or CSI map these values, from the chip's present state. Other bits keep their values.
/// They first select the user sub map, or give the CSI map an address, where that is needed.
std::string writes_for(bool alsb, Registers registers, std::initializer_list<FieldValue> changes);

}  // namespace advsim::adv728x
