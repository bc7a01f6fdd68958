#include "advsim/models/core/dsp/simd.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cctype>
#include <cstdint>

#include "advsim/models/core/input_error.hpp"

namespace advsim::dsp {

namespace {

// Asked once, since forcing a target hides the others.
const std::vector<std::int64_t>& available() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

std::string name_of(std::int64_t target) {
  if (target == HWY_SCALAR || target == HWY_EMU128) return "scalar";
  std::string name = hwy::TargetName(target);
  std::transform(name.begin(), name.end(), name.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return name;
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names(available().size());
  std::transform(available().begin(), available().end(), names.begin(), name_of);
  return names;
}

void use_simd_target(const std::string& name) {
  for (const std::int64_t target : available()) {
    if (name_of(target) == name) return hwy::SetSupportedTargetsForTest(target);
  }
  throw InputError(fmt::format("this processor has no SIMD target '{}'; it has {}", name,
                               fmt::join(simd_targets(), ", ")));
}

}  // namespace advsim::dsp
