#pragma once

#include <optional>

#include "advsim/models/adv7480/cp/csc.hpp"
#include "advsim/models/core/readback.hpp"

namespace advsim {

/// What the CP has seen of its input.
struct CpInput {
  hdmi::Timing timing;
  hdmi::PixelDescription pixels;
  Time line_time = 0;
  bool av_mute = false;
};

/// All the CP's read-only fields. `input` is empty while it is not locked.
Readback cp_status(const adv7480::Registers& registers, const std::optional<CpInput>& input,
                   bool free_running);

bool same_bits(const Readback& a, const Readback& b);

}  // namespace advsim
