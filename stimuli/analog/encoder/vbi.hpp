#pragma once

#include "advsim/stimuli/analog/encoder/scan.hpp"
#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"
#include "advsim/stimuli/analog/encoder/trace.hpp"

namespace advsim::encoder {

/// Adds the data and the copy-protection pulses that belong on this line, if any do.
void add_vbi(const EncoderSettings& settings, const System& system, const ScanLine& line,
             Trace& luma);

/// Whether the colour stripe inverts this line's burst.
bool is_striped(ColourStripe stripe, const ScanLine& line);

}  // namespace advsim::encoder
