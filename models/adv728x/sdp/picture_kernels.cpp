#include "advsim/models/adv728x/sdp/picture_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv728x/sdp/picture_kernels.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "pack_pixels writes two bytes as one word");

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

using sdp::picture_from;
using sdp::Row;

/// Twice the sample, less its two neighbours at `reach`.
HWY_INLINE SampleVec curvature(const Row& row, int i, int reach) {
  const SampleVec centre = load(row.at(i));
  return add(subtract(centre, load(row.at(i - reach))), subtract(centre, load(row.at(i + reach))));
}

void reduce_noise(const Row& in, int threshold, Row& out) {
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const SampleVec detail = multiply(curvature(in, i, 1), splat(8192));
    const SampleVec small = limit(detail, -threshold, threshold);
    const SampleVec noise =
        subtract(add(small, small), limit(detail, -2 * threshold, 2 * threshold));
    store(subtract(load(in.at(i)), noise), out.at(i));
  }
}

void steepen(const Row& in, int threshold, int strength, Row& out) {
  constexpr int reach = 3;
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const SampleVec left = load(in.at(i - reach));
    const SampleVec centre = load(in.at(i));
    const SampleVec right = load(in.at(i + reach));
    const SampleVec lowest = hn::Min(centre, hn::Min(left, right));
    const SampleVec highest = hn::Max(centre, hn::Max(left, right));
    const SampleVec steep = hn::Min(hn::Max(add(centre, curvature(in, i, reach)), lowest), highest);
    const SampleVec change = multiply(subtract(steep, centre), splat(strength));
    const auto is_step = hn::Gt(distance(left, right), splat(threshold));
    store(add(centre, hn::IfThenElseZero(is_step, change)), out.at(i));
  }
}

void pack_pixels(const std::int16_t* y, const std::int16_t* cb, const std::int16_t* cr,
                 const sdp::CodeRange& range, std::int16_t* pairs) {
  for (int i = 0; i < sdp::packed_pixels; i += sample_lanes()) {
    const auto odd = hn::TestBit(hn::Iota(Samples(), static_cast<std::int16_t>(i)), splat(1));
    const SampleVec chroma = hn::IfThenElse(odd, load(cr + i - 1), load(cb + i));
    const SampleVec luma = limit(load(y + i), range.low, range.luma_high);
    store(hn::Or(hn::ShiftLeft<8>(luma), limit(chroma, range.low, range.chroma_high)), pairs + i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(reduce_noise);
HWY_EXPORT(steepen);
HWY_EXPORT(pack_pixels);

void sdp::reduce_noise(const Row& in, int threshold, Row& out) {
  HWY_DYNAMIC_DISPATCH(reduce_noise)(in, threshold, out);
}

void sdp::steepen(const Row& in, int threshold, int strength, Row& out) {
  HWY_DYNAMIC_DISPATCH(steepen)(in, threshold, strength, out);
}

void sdp::pack_pixels(const std::int16_t* y, const std::int16_t* cb, const std::int16_t* cr,
                      const CodeRange& range, std::int16_t* pairs) {
  HWY_DYNAMIC_DISPATCH(pack_pixels)(y, cb, cr, range, pairs);
}

}  // namespace advsim
#endif
