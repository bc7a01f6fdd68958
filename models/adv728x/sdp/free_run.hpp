#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/sdp/raster.hpp"

namespace advsim::sdp {

/// A line of the pattern that FREE_RUN_PAT_SEL chooses. Exact levels are model-defined: BT.601's.
std::vector<std::uint8_t> free_run_line(const RasterLine& line, const Scan& scan,
                                        const Registers& registers);

}  // namespace advsim::sdp
