#pragma once

#include <vector>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/finding.hpp"

namespace advsim::adv7480 {

/// All that bears on whether a picture and sound come out, but for reset and the ALSB strap.
struct Evidence {
  Time now;
  bool alsb;
  const Adv7480Settings& core;
  const RegisterBytes& state;  ///< The read-only bits.
};

/// Whether the receiver has locked to a picture.
bool video_locked(const RegisterBytes& state);

// Each adds every present reason, with its cure.
void why_no_picture(const Evidence& evidence, std::vector<Finding>& reasons);
void why_no_sound(const Evidence& evidence, std::vector<Finding>& reasons);

}  // namespace advsim::adv7480
