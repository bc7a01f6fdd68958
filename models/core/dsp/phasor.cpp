#include "advsim/models/core/dsp/phasor.hpp"

#include <array>
#include <cmath>

namespace advsim::dsp {

namespace {

constexpr int table_bits = 12;
constexpr int cordic_steps = 16;

struct Tables {
  std::array<std::int16_t, 1 << table_bits> sine{};
  std::array<Angle, cordic_steps> arctangent{};

  Tables() noexcept {
    for (int i = 0; i < (1 << table_bits); ++i) {
      sine[i] = static_cast<std::int16_t>(
          std::lround(32767 * std::sin(2 * M_PI * i / (1 << table_bits))));
    }
    for (int i = 0; i < cordic_steps; ++i) {
      arctangent[i] =
          static_cast<Angle>(std::llround(std::ldexp(std::atan(std::ldexp(1, -i)) / M_PI, 31)));
    }
  }

  int sine_of(Angle angle) const {
    return sine[(angle + (1U << (31 - table_bits))) >> (32 - table_bits)];
  }

  /// Calls `take(i, weight)` for each point of a Hann window whose weights average 32768.
  template <class Take>
  void hann(int count, Take take) const {
    const auto step = static_cast<Angle>((std::int64_t{1} << 32) / count);
    Angle angle = step / 2 + degrees(90);
    for (int i = 0; i < count; ++i, angle += step) take(i, 32768 - sine_of(angle));
  }
};

const Tables& tables() {
  static const Tables instance;
  return instance;
}

}  // namespace

int sine(Angle angle) { return tables().sine_of(angle); }

Phasor to_polar(int x, int y) {
  const Tables& table = tables();
  const std::int64_t scale = x < 0 ? -4096 : 4096;
  std::int64_t real = x * scale;
  std::int64_t imaginary = y * scale;
  Angle angle = x < 0 ? degrees(180) : 0;
  for (int i = 0; i < cordic_steps; ++i) {
    const std::int64_t sign = imaginary < 0 ? -1 : 1;
    const std::int64_t turned = real + sign * (imaginary >> i);
    imaginary -= sign * (real >> i);
    real = turned;
    angle += static_cast<Angle>(sign * table.arctangent[i]);
  }
  constexpr std::int64_t inverse_cordic_gain = 39797;  // Q16
  return {static_cast<int>((real * inverse_cordic_gain + (1 << 27)) >> 28), angle};
}

Phasor measure_tone(const std::int16_t* samples, int count, Angle phase, Angle step) {
  const Tables& table = tables();
  std::int64_t in_phase = 0;
  std::int64_t quadrature = 0;
  table.hann(count, [&](int i, std::int64_t weight) {
    in_phase += weight * samples[i] * table.sine_of(phase);
    quadrature += weight * samples[i] * table.sine_of(phase + degrees(90));
    phase += step;
  });
  // Four spare bits keep the angle of a faint tone exact.
  const std::int64_t scale = std::int64_t{count} << 25;
  Phasor tone = to_polar(static_cast<int>(in_phase / scale), static_cast<int>(quadrature / scale));
  tone.magnitude = (tone.magnitude + 8) / 16;
  return tone;
}

int windowed_mean(const std::int16_t* samples, int count) {
  std::int64_t sum = 0;
  tables().hann(count, [&](int i, std::int64_t weight) { sum += weight * samples[i]; });
  return static_cast<int>((sum / count + 16384) >> 15);
}

}  // namespace advsim::dsp
