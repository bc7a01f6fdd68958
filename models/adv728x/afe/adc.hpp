#pragma once

#include <cstdint>

namespace advsim {

/// Voltages in the front end are those at the connector, in units of 1/4096 V.
inline constexpr int volt_units = 4096;

/// Converts to those units, saturating at +-8 V, with 0 for a NaN. Writes whole vectors, so `out`
/// needs room for `count` rounded up to 32.
void to_volt_units(const float* volts, std::int16_t* out, int count);

/// The 10-bit converter with its buffer amplifier: thermal noise, then a transfer curve with the
/// data sheet's integral and differential nonlinearity.
class Adc {
 public:
  /// The seed chooses the noise and this part's code transitions.
  explicit Adc(std::uint64_t seed) : seed_(seed) {}

  /// `mid_scale` is the input that gives code 512, with 16 fraction bits. The noise depends only on
  /// the seed, `run` and the place in the run. `count` is a multiple of 32.
  void convert(const std::int16_t* in, std::int64_t mid_scale, std::uint64_t run,
               std::int16_t* codes, int count) const;

 private:
  std::uint64_t seed_;
};

}  // namespace advsim
