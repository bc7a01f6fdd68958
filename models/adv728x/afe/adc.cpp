#include "advsim/models/adv728x/afe/adc.hpp"

#include <algorithm>
#include <array>

#include "advsim/models/adv728x/afe/adc_run.hpp"
#include "advsim/models/core/hash.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv728x/afe/adc.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

HWY_INLINE void convert_volts(const float* volts, std::int16_t* out) {
  const hn::Rebind<float, Wide> df;
  auto value = hn::Mul(hn::LoadU(df, volts), hn::Set(df, volt_units));
  value = hn::IfThenZeroElse(hn::IsNaN(value), value);
  value = hn::Min(hn::Max(value, hn::Set(df, -32767)), hn::Set(df, 32767));
  store_narrowed(hn::NearestInt(value), out);
}

void volts_to_units(const float* volts, std::int16_t* out, int count) {
  int i = 0;
  for (; i + wide_lanes() <= count; i += wide_lanes()) convert_volts(volts + i, out + i);
  if (i == count) return;
  std::array<float, 16> rest{};
  for (int k = 0; k < 16 && i + k < count; ++k) rest[k] = volts[i + k];
  convert_volts(rest.data(), out + i);
}

/// 16 random bits a sample. Each hash serves one sample in each half of the span.
void fill_random(std::uint32_t key, std::int16_t* bits, int count) {
  const hn::RebindToUnsigned<Wide> du;
  for (int i = 0; i < count / 2; i += wide_lanes()) {
    auto x = hn::Mul(hn::Iota(du, key + static_cast<std::uint32_t>(i)), hn::Set(du, 0x9E3779B1U));
    x = hn::Mul(hn::Xor(x, hn::ShiftRight<15>(x)), hn::Set(du, 0x85EBCA77U));
    x = hn::Mul(hn::Xor(x, hn::ShiftRight<13>(x)), hn::Set(du, 0xC2B2AE3DU));
    const WideVec hash = hn::BitCast(Wide(), hn::Xor(x, hn::ShiftRight<16>(x)));
    store_narrowed(hn::ShiftRight<16>(hash), bits + i);
    store_narrowed(hn::ShiftRight<16>(hn::ShiftLeft<16>(hash)), bits + count / 2 + i);
  }
}

// Levels in here are ADC codes with 5 fraction bits, about mid-scale.
void digitise(const std::int16_t* in, std::int64_t mid_scale, std::uint32_t noise_key,
              std::uint16_t part_key, std::int16_t* codes, int count) {
  constexpr int gain = static_cast<int>(adc_codes_per_volt * 32 / volt_units / 8 * 32768 + 0.25);
  constexpr int noise_gain = 4500;  // 0.45 LSB rms, from a difference of two bytes
  constexpr int bow_depth = 54;     // 1.7 LSB; with the transitions' 0.3, Table 1's INL of 2
  constexpr int scatter = 10;       // +-0.3 LSB on each transition gives a DNL of +-0.6

  fill_random(noise_key, codes, count);

  const hn::RebindToUnsigned<Samples> du;
  const SampleVec whole = splat(static_cast<int>(mid_scale >> 16));
  const SampleVec fraction = splat(static_cast<int>(((mid_scale & 0xFFFF) * gain) >> 28));
  for (int i = 0; i < count; i += sample_lanes()) {
    const auto bytes = hn::BitCast(du, load(codes + i));
    const SampleVec noise =
        hn::BitCast(Samples(), hn::Sub(hn::ShiftRight<8>(bytes), hn::And(bytes, hn::Set(du, 255))));

    const SampleVec swing = limit(subtract(load(in + i), whole), -4095, 4095);
    SampleVec level = hn::Sub(multiply(hn::ShiftLeft<3>(swing), splat(gain)), fraction);
    level = limit(hn::Add(level, multiply(noise, splat(noise_gain))), -16383, 16383);

    const SampleVec unit = hn::Add(level, level);
    level = hn::Add(level, multiply(hn::Sub(splat(32767), multiply(unit, unit)), splat(bow_depth)));

    // The nearest transition is moved by a hash of its number.
    const SampleVec nearest = hn::ShiftRight<5>(hn::Add(level, splat(16)));
    auto hash =
        hn::Mul(hn::Add(hn::BitCast(du, nearest), hn::Set(du, part_key)), hn::Set(du, 0x9E35));
    hash = hn::Mul(hn::Xor(hash, hn::ShiftRight<7>(hash)), hn::Set(du, 0x6B49));
    const SampleVec transition =
        hn::Add(hn::ShiftLeft<5>(nearest), multiply(hn::BitCast(Samples(), hash), splat(scatter)));
    const SampleVec below = hn::VecFromMask(Samples(), hn::Lt(level, transition));
    store(limit(hn::Add(hn::Add(nearest, below), splat(adc_codes / 2)), 0, adc_codes - 1),
          codes + i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(volts_to_units);
HWY_EXPORT(digitise);

void to_volt_units(const float* volts, std::int16_t* out, int count) {
  HWY_DYNAMIC_DISPATCH(volts_to_units)(volts, out, count);
}

void Adc::convert(const std::int16_t* in, std::int64_t mid_scale, std::uint64_t run,
                  std::int16_t* codes, int count) const {
  const auto noise_key = static_cast<std::uint32_t>(keyed_random(seed_, run + 1));
  const auto part_key = static_cast<std::uint16_t>(keyed_random(seed_, 0));
  HWY_DYNAMIC_DISPATCH(digitise)(in, mid_scale, noise_key, part_key, codes, count);
}

}  // namespace advsim
#endif
