#pragma once

#include "models/adv728x/registers.hpp"
#include "models/mpu/register_access.hpp"

namespace advsim::adv728x {

using RegisterWrite = mpu::RegisterWrite<Map>;

}  // namespace advsim::adv728x
