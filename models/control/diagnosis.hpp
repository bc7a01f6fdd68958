#pragma once

#include <vector>

#include "models/adv728x/core_settings.hpp"
#include "models/afe/settings.hpp"
#include "models/base/finding.hpp"
#include "models/mpu/alsb_watch.hpp"
#include "models/mpu/reset_sequencer.hpp"
#include "models/parts/parts.hpp"
#include "models/sdp/status.hpp"

namespace advsim::adv728x {

/// All that bears on whether a picture comes out.
struct Evidence {
  Time now;
  Part part;
  bool alsb;
  const mpu::AlsbWatch& straps;
  const mpu::ResetSequencer& reset;
  const CoreSettings& core;
  const SdpStatus& status;
  AfeActivity activity;
};

/// Every present reason for no frames, or only free-run, each with its cure.
std::vector<Finding> why_no_picture(const Evidence& evidence);

}  // namespace advsim::adv728x
