#pragma once

#include <cstdint>

#include "advsim/stimuli/analog/encoder/oscillator.hpp"
#include "advsim/stimuli/analog/encoder/scan.hpp"
#include "advsim/stimuli/analog/encoder/trace.hpp"

// Both work on output samples, after the time base's errors, and leave the chroma in the first
// of their two traces.

namespace advsim::encoder {

/// U sin + V cos, on a carrier that runs on in absolute time.
void modulate_quadrature(const Oscillator& subcarrier, std::int64_t first_sample, Trace& u,
                         const Trace& v);

/// Pre-emphasis, limiter, frequency modulator and bell filter.
void modulate_secam(const ScanLine& line, double offset_hz, Trace& difference,
                    const Trace& envelope);

}  // namespace advsim::encoder
