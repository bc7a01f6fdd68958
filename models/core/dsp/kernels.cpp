#include "advsim/models/core/dsp/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/core/dsp/kernels.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

void filter(const dsp::SymmetricFir& fir, const std::int16_t* in, std::int16_t* out, int count) {
  const std::int16_t* taps = fir.taps.data();
  const int length = static_cast<int>(fir.taps.size());
  for (int i = 0; i < count; i += sample_lanes()) {
    SampleVec sum = splat(0);
    for (int k = length - 1; k >= 0; --k) {
      sum = add(sum, multiply(add(load(in + i - k), load(in + i + k)), splat(taps[k])));
    }
    store(sum, out + i);
  }
}

void mix(const dsp::Mix& mix, const std::int16_t* a, const std::int16_t* b, std::int16_t* out,
         int count) {
  const WideVec gain_a = splat_wide(mix.gain_a);
  const WideVec gain_b = splat_wide(mix.gain_b);
  const WideVec offset = splat_wide(mix.offset);
  const int shift = mix.shift;
  for (int i = 0; i < count; i += wide_lanes()) {
    const WideVec sum =
        hn::Add(hn::Mul(load_wide(a + i), gain_a), hn::Mul(load_wide(b + i), gain_b));
    store_narrowed(hn::ShiftRightSame(hn::Add(sum, offset), shift), out + i);
  }
}

/// The sine of a 16-bit phase, to within 6 parts in 32768.
HWY_INLINE SampleVec sine_of(SampleVec phase) {
  // Fold the phase into a quarter turn either side of zero, scaled to +-1.
  const SampleVec mirrored = hn::Sub(splat(-32768), phase);
  const auto outer = hn::Or(hn::Gt(phase, splat(16384)), hn::Lt(phase, splat(-16384)));
  const SampleVec folded = hn::IfThenElse(outer, mirrored, phase);
  const SampleVec x = hn::Max(add(folded, folded), splat(-32767));
  // sin(pi x / 2) = x + x * (0.5703 - 0.6423 x^2 + 0.0719 x^4), fitted for least peak error.
  const SampleVec square = multiply(x, x);
  const SampleVec inner = add(splat(-21047), multiply(square, splat(2355)));
  const SampleVec sine = add(x, multiply(x, add(splat(18689), multiply(square, inner))));
  return hn::Max(sine, splat(-32767));
}

void oscillate(std::uint32_t phase, std::uint32_t step, std::int16_t* sine, std::int16_t* cosine,
               int count) {
  const hn::RebindToUnsigned<Wide> du;
  auto phases = hn::Add(hn::Set(du, phase + 0x8000), hn::Mul(hn::Iota(du, 0), hn::Set(du, step)));
  const auto stride = hn::Set(du, step * static_cast<std::uint32_t>(wide_lanes()));
  for (int i = 0; i < count; i += wide_lanes(), phases = hn::Add(phases, stride)) {
    store_narrowed(hn::ShiftRight<16>(hn::BitCast(Wide(), phases)), sine + i);
  }
  for (int i = 0; i < count; i += sample_lanes()) {
    const SampleVec angle = load(sine + i);
    store(sine_of(angle), sine + i);
    store(sine_of(hn::Add(angle, splat(16384))), cosine + i);
  }
}

void multiply_rows(const std::int16_t* a, const std::int16_t* b, std::int16_t* out, int count) {
  for (int i = 0; i < count; i += sample_lanes())
    store(multiply(load(a + i), load(b + i)), out + i);
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(filter);
HWY_EXPORT(mix);
HWY_EXPORT(oscillate);
HWY_EXPORT(multiply_rows);

void dsp::filter(const SymmetricFir& fir, const std::int16_t* in, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(filter)(fir, in, out, count);
}

void dsp::mix(const Mix& mix, const std::int16_t* a, const std::int16_t* b, std::int16_t* out,
              int count) {
  HWY_DYNAMIC_DISPATCH(mix)(mix, a, b, out, count);
}

void dsp::oscillate(std::uint32_t phase, std::uint32_t step, std::int16_t* sine,
                    std::int16_t* cosine, int count) {
  HWY_DYNAMIC_DISPATCH(oscillate)(phase, step, sine, cosine, count);
}

void dsp::multiply(const std::int16_t* a, const std::int16_t* b, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(multiply_rows)(a, b, out, count);
}

}  // namespace advsim
#endif
