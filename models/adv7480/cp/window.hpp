#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim {

/// The part of the input's raster that the CP puts out, as shifts of the picture's four edges:
/// positive is later. What lies beyond the picture is black.
struct CpWindow {
  int left = 0;
  int right = 0;
  int top = 0;
  int bottom = 0;
};

/// From the HS, VS and DE adjustments.
CpWindow programmed_window(const adv7480::Registers& registers, const hdmi::Timing& timing,
                           Time time, Outbox<Finding>& findings);

}  // namespace advsim
