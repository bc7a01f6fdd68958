#pragma once

#include "advsim/models/adv728x/sdp/units.hpp"
#include "advsim/models/core/dsp/resample.hpp"

namespace advsim::sdp {

/// Recovers one line's colour difference from SECAM's carrier, mixed down from 4.286 MHz into `i`
/// and `q`: bell filter, FM discriminator, de-emphasis. `out` is on the scale that a standard PAL
/// signal gives to U (or to V, if `red`). `spacing` is the distance between the rows' samples.
void demodulate_secam(const Row& i, const Row& q, bool red, dsp::Position spacing, Row& out);

}  // namespace advsim::sdp
