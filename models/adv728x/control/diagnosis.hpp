#pragma once

#include <vector>

#include "advsim/models/adv728x/afe/settings.hpp"
#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"
#include "advsim/models/common/host_port/alsb_watch.hpp"
#include "advsim/models/common/host_port/reset_sequencer.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/finding.hpp"

namespace advsim::adv728x {

/// All that bears on whether a picture comes out.
struct Evidence {
  Time now;
  Part part;
  bool alsb;
  const host_port::AlsbWatch& straps;
  const host_port::ResetSequencer& reset;
  const CoreSettings& core;
  const SdpStatus& status;
  AfeActivity activity;
};

/// Every present reason for no frames, or only free-run, each with its cure.
std::vector<Finding> why_no_picture(const Evidence& evidence);

}  // namespace advsim::adv728x
