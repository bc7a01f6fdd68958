#pragma once

#include "models/base/finding.hpp"
#include "models/base/queues.hpp"
#include "models/cp/line.hpp"

namespace advsim {

/// Whether the pixel port can carry the field that `line` opens, in either direction. `rows` is the
/// height of the field before it.
bool pixel_port_carries(const CpLine& line, int rows, bool ddr, Time now,
                        Outbox<Finding>& findings);

}  // namespace advsim
