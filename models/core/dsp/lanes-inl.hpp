// Shared by the Highway kernels, and compiled once for each target: hence the toggling guard.
#if defined(ADVSIM_DSP_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADVSIM_DSP_LANES_INL
#undef ADVSIM_DSP_LANES_INL
#else
#define ADVSIM_DSP_LANES_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// At most 32 samples a vector, so that any count that is a multiple of 32 needs no remainder loop.
using Samples = hn::CappedTag<std::int16_t, 32>;
using Wide = hn::CappedTag<std::int32_t, 16>;
using Narrowed = hn::Rebind<std::int16_t, Wide>;
using SampleVec = hn::Vec<Samples>;
using WideVec = hn::Vec<Wide>;

HWY_INLINE int sample_lanes() { return static_cast<int>(hn::Lanes(Samples())); }
HWY_INLINE int wide_lanes() { return static_cast<int>(hn::Lanes(Wide())); }

HWY_INLINE SampleVec splat(int value) {
  return hn::Set(Samples(), static_cast<std::int16_t>(value));
}
HWY_INLINE SampleVec load(const std::int16_t* from) { return hn::LoadU(Samples(), from); }
HWY_INLINE void store(SampleVec value, std::int16_t* to) { hn::StoreU(value, Samples(), to); }

HWY_INLINE WideVec splat_wide(int value) { return hn::Set(Wide(), value); }
HWY_INLINE WideVec load_wide(const std::int16_t* from) {
  return hn::PromoteTo(Wide(), hn::LoadU(Narrowed(), from));
}
/// Saturates.
HWY_INLINE void store_narrowed(WideVec value, std::int16_t* to) {
  hn::StoreU(hn::DemoteTo(Narrowed(), value), Narrowed(), to);
}

HWY_INLINE SampleVec add(SampleVec a, SampleVec b) { return hn::SaturatedAdd(a, b); }
HWY_INLINE SampleVec subtract(SampleVec a, SampleVec b) { return hn::SaturatedSub(a, b); }
/// a * b / 32768, rounded. Targets differ if both are -32768, so one must never be.
HWY_INLINE SampleVec multiply(SampleVec a, SampleVec b) { return hn::MulFixedPoint15(a, b); }
HWY_INLINE SampleVec distance(SampleVec a, SampleVec b) {
  return subtract(hn::Max(a, b), hn::Min(a, b));
}
HWY_INLINE SampleVec limit(SampleVec value, int low, int high) {
  return hn::Min(hn::Max(value, splat(low)), splat(high));
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
