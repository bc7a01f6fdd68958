#pragma once

#include <cstdint>

#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/analog/encoder/trace.hpp"

// What happens to a finished signal on its way to the connector.

namespace advsim::encoder {

/// Gain, clipping, offset, hum and noise.
void degrade(const EncoderSettings& settings, int channel, std::int64_t first_sample, Trace& volts);

/// Turns the composite signal in `positive` into the two legs of a differential format.
void split_into_legs(const EncoderSettings& settings, std::int64_t first_sample, Trace& positive,
                     Trace& negative);

}  // namespace advsim::encoder
