#include "advsim/models/core/dsp/resample.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/core/dsp/resample.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

using dsp::Polyphase;
using dsp::Position;

#if HWY_TARGET == HWY_SCALAR || HWY_HAVE_SCALABLE

void resample(const Polyphase& filter, const std::int16_t* in, Position start, Position step,
              int gain_bits, std::int16_t* out, int count) {
  const int shift = 14 - gain_bits;
  for (int i = 0; i < count; ++i, start += step) {
    const std::int16_t* samples = in + (start >> 32) - filter.taps / 2 + 1;
    const std::int64_t phase = (start & 0xFFFFFFFF) >> (32 - filter.phase_bits);
    int sum = 1 << (shift - 1);
    for (int k = 0; k < filter.taps; ++k) sum += samples[k] * filter.rows[phase * filter.taps + k];
    out[i] = static_cast<std::int16_t>(std::clamp(sum >> shift, -32768, 32767));
  }
}

#else

using Quad = hn::Full128<std::int32_t>;

/// Adds the 128-bit blocks of a vector together.
template <class D>
HWY_INLINE hn::Vec<Quad> fold(D, hn::Vec<D> sums) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return sums;
  } else {
    const hn::Half<D> half;
    return fold(half, hn::Add(hn::LowerHalf(half, sums), hn::UpperHalf(half, sums)));
  }
}

// Each output has its own phase, so the vectors run along the taps, and four outputs share the
// shuffles that add their lanes up.
template <int taps>
void resample_with(const Polyphase& filter, const std::int16_t* in, Position start, Position step,
                   int gain_bits, std::int16_t* out, int count) {
  const hn::CappedTag<std::int16_t, (taps % 32 == 0 ? 32 : 16)> d16;
  const hn::RepartitionToWide<decltype(d16)> d32;
  const hn::RepartitionToWide<decltype(d32)> d64;
  const hn::Rebind<std::int16_t, Quad> d_out;
  const std::int16_t* rows = filter.rows.data();
  const int phase_shift = 32 - filter.phase_bits;
  const int shift = 14 - gain_bits;
  const auto rounding = hn::Set(Quad(), 1 << (shift - 1));
  in -= taps / 2 - 1;

  const auto next = [&]() HWY_ATTR {
    const std::int16_t* samples = in + (start >> 32);
    const std::int16_t* row = rows + ((start & 0xFFFFFFFF) >> phase_shift) * taps;
    start += step;
    auto even = hn::Zero(d32);
    auto odd = hn::Zero(d32);
    for (std::size_t k = 0; k < taps; k += hn::Lanes(d16)) {
      even = hn::ReorderWidenMulAccumulate(d32, hn::LoadU(d16, samples + k),
                                           hn::LoadU(d16, row + k), even, odd);
    }
    return hn::Add(even, odd);
  };
  const auto next_two = [&]() HWY_ATTR {
    const auto a = next();
    const auto b = next();
    return hn::BitCast(d64,
                       hn::Add(hn::InterleaveLower(d32, a, b), hn::InterleaveUpper(d32, a, b)));
  };
  for (int i = 0; i < count; i += 4) {
    const auto ab = next_two();
    const auto cd = next_two();
    const auto sums = fold(d32, hn::Add(hn::BitCast(d32, hn::InterleaveLower(d64, ab, cd)),
                                        hn::BitCast(d32, hn::InterleaveUpper(d64, ab, cd))));
    hn::StoreU(hn::DemoteTo(d_out, hn::ShiftRightSame(hn::Add(sums, rounding), shift)), d_out,
               out + i);
  }
}

void resample(const Polyphase& filter, const std::int16_t* in, Position start, Position step,
              int gain_bits, std::int16_t* out, int count) {
  const auto kernel = filter.taps == 16   ? resample_with<16>
                      : filter.taps == 32 ? resample_with<32>
                                          : resample_with<64>;
  kernel(filter, in, start, step, gain_bits, out, count);
}

#endif

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(resample);

void dsp::resample(const Polyphase& filter, const std::int16_t* in, Position start, Position step,
                   int gain_bits, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(resample)(filter, in, start, step, gain_bits, out, count);
}

}  // namespace advsim
#endif
