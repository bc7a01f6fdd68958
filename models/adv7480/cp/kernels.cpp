#include "advsim/models/adv7480/cp/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv7480/cp/kernels.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

HWY_INLINE SampleVec load_pixel_bytes(const std::uint8_t* from) {
  return hn::PromoteTo(Samples(), hn::LoadU(hn::Rebind<std::uint8_t, Samples>(), from));
}

/// From `even` at even pixels and from `odd` at odd ones, for the vector that starts at `pixel`.
HWY_INLINE SampleVec by_parity(int pixel, SampleVec even, SampleVec odd) {
  const SampleVec index = hn::Add(hn::Iota(Samples(), 0), splat(pixel & 1));
  return hn::IfThenElse(hn::TestBit(index, splat(1)), odd, even);
}

HWY_INLINE SampleVec rounded_to(SampleVec value, int from_bits, int bits) {
  const int shift = from_bits - bits;
  return hn::Min(hn::ShiftRightSame(add(value, splat(1 << shift >> 1)), shift),
                 splat((1 << bits) - 1));
}

void cp_widen(const std::uint8_t* in, std::int16_t* out, int count) {
  for (int i = 0; i < count; i += sample_lanes()) {
    store(hn::ShiftLeft<4>(load_pixel_bytes(in + i)), out + i);
  }
}

void cp_widen_422(const std::uint8_t* high, const std::uint8_t* low, int shift, std::int16_t* out,
                  int count) {
  for (int i = 0; i < count; i += sample_lanes()) {
    const SampleVec rest = hn::And(hn::ShiftRightSame(load_pixel_bytes(low + i), shift), splat(15));
    store(hn::Or(hn::ShiftLeft<4>(load_pixel_bytes(high + i)), rest), out + i);
  }
}

void cp_spread_chroma(const std::int16_t* chroma, std::int16_t* cb, std::int16_t* cr, int count) {
  for (int i = 0; i < count; i += sample_lanes()) {
    const SampleVec here = load(chroma + i);
    const SampleVec next = load(chroma + i + 1);
    store(by_parity(i, here, rounded_to(add(load(chroma + i - 1), next), 13, 12)), cb + i);
    store(by_parity(i, next, rounded_to(add(here, load(chroma + i + 2)), 13, 12)), cr + i);
  }
}

void cp_convert(const Csc& csc, const cp_kernels::Planes& in, const cp_kernels::Planes& out,
                int count) {
  const std::int16_t* const a = in[0];
  const std::int16_t* const b = in[1];
  const std::int16_t* const c = in[2];
  const int shift = 12 - csc.scale;
  for (int r = 0; r < 3; ++r) {
    const WideVec weight_a = splat_wide(csc.rows[r][0]);
    const WideVec weight_b = splat_wide(csc.rows[r][1]);
    const WideVec weight_c = splat_wide(csc.rows[r][2]);
    const WideVec offset = splat_wide(csc.rows[r][3] * 4096 + (1 << shift >> 1));
    std::int16_t* const to = out[r];
    for (int i = 0; i < count; i += wide_lanes()) {
      const WideVec sum =
          hn::Add(hn::Add(hn::Mul(load_wide(a + i), weight_a), hn::Mul(load_wide(b + i), weight_b)),
                  hn::Add(hn::Mul(load_wide(c + i), weight_c), offset));
      const WideVec value = hn::ShiftRightSame(sum, shift);
      store_narrowed(hn::Min(hn::Max(value, splat_wide(0)), splat_wide(4095)), to + i);
    }
  }
}

void cp_narrow(const std::int16_t* in, int bits, std::int16_t* out, int count) {
  for (int i = 0; i < count; i += sample_lanes())
    store(rounded_to(load(in + i), 12, bits), out + i);
}

void cp_gather_chroma(const std::int16_t* cb, const std::int16_t* cr, bool filter, int bits,
                      std::int16_t* out, int count) {
  const int reach = filter ? 1 : 0;
  for (int i = 0; i < count; i += sample_lanes()) {
    const SampleVec left = by_parity(i, load(cb + i - reach), load(cr + i - 1 - reach));
    const SampleVec centre = by_parity(i, load(cb + i), load(cr + i - 1));
    const SampleVec right = by_parity(i, load(cb + i + reach), load(cr + i - 1 + reach));
    store(rounded_to(add(add(left, right), add(centre, centre)), 14, bits), out + i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(cp_widen);
HWY_EXPORT(cp_widen_422);
HWY_EXPORT(cp_spread_chroma);
HWY_EXPORT(cp_convert);
HWY_EXPORT(cp_narrow);
HWY_EXPORT(cp_gather_chroma);

void cp_kernels::widen(const std::uint8_t* in, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(cp_widen)(in, out, count);
}

void cp_kernels::widen_422(const std::uint8_t* high, const std::uint8_t* low, int shift,
                           std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(cp_widen_422)(high, low, shift, out, count);
}

void cp_kernels::spread_chroma(const std::int16_t* chroma, std::int16_t* cb, std::int16_t* cr,
                               int count) {
  HWY_DYNAMIC_DISPATCH(cp_spread_chroma)(chroma, cb, cr, count);
}

void cp_kernels::convert(const Csc& csc, const Planes& in, const Planes& out, int count) {
  HWY_DYNAMIC_DISPATCH(cp_convert)(csc, in, out, count);
}

void cp_kernels::narrow(const std::int16_t* in, int bits, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(cp_narrow)(in, bits, out, count);
}

void cp_kernels::gather_chroma(const std::int16_t* cb, const std::int16_t* cr, bool filter,
                               int bits, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(cp_gather_chroma)(cb, cr, filter, bits, out, count);
}

}  // namespace advsim
#endif
