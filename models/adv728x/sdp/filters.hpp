#pragma once

#include "advsim/models/adv728x/sdp/standards.hpp"
#include "advsim/models/core/dsp/filter_design.hpp"

// The filters that the registers choose among. ADI does not publish its coefficients, so every
// response here is model-defined. Null stands for no filter.

namespace advsim::sdp {

/// From the ADC's rate down to a row's: flat to 5.5 MHz.
const dsp::Polyphase& row_filter();

/// Half a sample of advance.
const dsp::Polyphase& half_sample_filter();

/// The low-pass after demodulation, which sets the band that the comb works in: NSFSEL, PSFSEL.
const dsp::SymmetricFir& split_filter(const Standard& standard, const Registers& registers);

/// IFFILTSEL's tilt about the subcarrier.
const dsp::SymmetricFir* if_filter(const Registers& registers);

/// YSFM and WYSFM. `poor_composite` is CVBS with an unsteady time base.
const dsp::SymmetricFir* luma_shaping_filter(const Standard& standard, bool poor_composite,
                                             const Registers& registers);

/// CSFM.
const dsp::SymmetricFir& chroma_shaping_filter(const Registers& registers);

/// PEAKING_GAIN: up to 4 dB about 3.4 MHz.
dsp::SymmetricFir peaking_filter(int gain);

}  // namespace advsim::sdp
