#include "advsim/models/adv7480/txa/pack.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv7480/txa/pack.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

using PayloadBytes = hn::Rebind<std::uint8_t, Samples>;

HWY_INLINE hn::Vec<PayloadBytes> low_bytes(SampleVec value) {
  return hn::DemoteTo(PayloadBytes(), value);
}

void pack_uyvy(const std::int16_t* planes, int count, std::uint8_t* out) {
  for (int i = 0; i < count; i += sample_lanes()) {
    hn::StoreInterleaved2(low_bytes(load(planes + count + i)), low_bytes(load(planes + i)),
                          PayloadBytes(), out + 2 * i);
  }
}

void pack_rgb888(const std::int16_t* planes, int count, std::uint8_t* out) {
  for (int i = 0; i < count; i += sample_lanes()) {
    hn::StoreInterleaved3(low_bytes(load(planes + 2 * count + i)), low_bytes(load(planes + i)),
                          low_bytes(load(planes + count + i)), PayloadBytes(), out + 3 * i);
  }
}

void pack_rgb565(const std::int16_t* planes, int count, std::uint8_t* out) {
  for (int i = 0; i < count; i += sample_lanes()) {
    const SampleVec green = load(planes + i);
    const SampleVec low = hn::Or(hn::And(hn::ShiftLeft<3>(green), splat(0xE0)),
                                 hn::ShiftRight<3>(load(planes + 2 * count + i)));
    const SampleVec high =
        hn::Or(hn::And(load(planes + count + i), splat(0xF8)), hn::ShiftRight<5>(green));
    hn::StoreInterleaved2(low_bytes(low), low_bytes(high), PayloadBytes(), out + 2 * i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

namespace {

void pack_rgb666(const std::int16_t* planes, int count, std::uint8_t* out) {
  const auto word = [&](int i) -> std::uint64_t {
    return planes[2 * count + i] >> 2 | planes[i] >> 2 << 6 | planes[count + i] >> 2 << 12;
  };
  for (int i = 0; i < count; i += 4, out += 9) {
    const std::uint64_t last = word(i + 3);
    const std::uint64_t bits = word(i) | word(i + 1) << 18 | word(i + 2) << 36 | last << 54;
    for (int k = 0; k < 8; ++k) out[k] = static_cast<std::uint8_t>(bits >> 8 * k);
    out[8] = static_cast<std::uint8_t>(last >> 10);
  }
}

void pack_yuv422_10bit(const std::int16_t* planes, int count, std::uint8_t* out) {
  for (int i = 0; i < count; i += 2, out += 5) {
    const int group[]{planes[count + i], planes[i], planes[count + i + 1], planes[i + 1]};
    int low_bits = 0;
    for (int k = 0; k < 4; ++k) {
      out[k] = static_cast<std::uint8_t>(group[k] >> 2);
      low_bits |= (group[k] & 3) << 2 * k;
    }
    out[4] = static_cast<std::uint8_t>(low_bits);
  }
}

}  // namespace

HWY_EXPORT(pack_uyvy);
HWY_EXPORT(pack_rgb888);
HWY_EXPORT(pack_rgb565);

void pack_line(CpFormat format, const CpSamples& samples, int width, std::uint8_t* payload) {
  const std::int16_t* const planes = samples.data();
  const int count = plane_stride(width);
  switch (format) {
    case CpFormat::rgb888: return HWY_DYNAMIC_DISPATCH(pack_rgb888)(planes, count, payload);
    case CpFormat::rgb666: return pack_rgb666(planes, count, payload);
    case CpFormat::rgb565: return HWY_DYNAMIC_DISPATCH(pack_rgb565)(planes, count, payload);
    case CpFormat::yuv422_8bit: return HWY_DYNAMIC_DISPATCH(pack_uyvy)(planes, count, payload);
    case CpFormat::yuv422_10bit: return pack_yuv422_10bit(planes, count, payload);
  }
}

}  // namespace advsim
#endif
