#pragma once

#include <string>
#include <vector>

// The sample loops are written once, in Highway, and chosen at run time. All targets give the same
// bytes, so the choice changes only the speed.

namespace advsim::dsp {

/// The targets that this processor can run, fastest first; the last is "scalar".
std::vector<std::string> simd_targets();

/// Makes the whole process use one of them. Throws InputError for any other name.
void use_simd_target(const std::string& name);

}  // namespace advsim::dsp
