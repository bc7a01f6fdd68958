#pragma once

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// Whether the pixel port can carry the field that `line` opens, in either direction. `rows` is the
/// height of the field before it.
bool pixel_port_carries(const CpLine& line, int rows, bool ddr, Time now,
                        Outbox<Finding>& findings);

}  // namespace advsim
