#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "advsim/models/core/dsp/kernels.hpp"
#include "advsim/models/core/dsp/phasor.hpp"
#include "advsim/models/core/dsp/resample.hpp"
#include "advsim/models/core/dsp/sample_history.hpp"
#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"

using namespace advsim;
using namespace advsim::dsp;
using Signal = std::vector<std::int16_t>;

namespace {

Signal tone(double frequency, double amplitude, double phase = 0) {
  Signal samples(512);
  for (int i = 0; i < 512; ++i) {
    samples[i] = static_cast<std::int16_t>(
        std::lround(amplitude * std::sin(2 * M_PI * frequency * i + phase)));
  }
  return samples;
}

int peak(const Signal& samples) { return *std::max_element(samples.begin(), samples.end()); }

}  // namespace

TEST_CASE("dsp: every SIMD target gives the same bytes, at full scale too") {
  Signal in(1024);
  for (std::size_t i = 0; i < in.size(); ++i) in[i] = static_cast<std::int16_t>(keyed_random(7, i));
  std::fill_n(in.begin() + 200, 40, -32768);
  std::vector<Signal> results;
  for (const std::string& target : simd_targets()) {
    use_simd_target(target);
    Signal out(8 * 256);
    for (int k = 0; k < 3; ++k) {
      resample(design_polyphase(16 << k, 5, 0.3, 5), &in[64], 12345, one_sample * 17 / 7, k,
               &out[256 * k], 256);
    }
    filter(design_fir(12, 0.2, 5), &in[64], &out[256 * 3], 256);
    mix({3000, -20000, 77, 12}, &in[0], &in[256], &out[256 * 4], 256);
    oscillate(0xC0000000, 0x01000000, &out[256 * 5], &out[256 * 6], 256);
    multiply(&in[100], &out[256 * 5], &out[256 * 7], 256);
    results.push_back(out);
    CAPTURE(target);
    CHECK(out == results[0]);
  }
  CHECK(simd_targets().back() == "scalar");
  CHECK_THROWS_AS(use_simd_target("mmx"), InputError);
}

TEST_CASE("dsp: the resampler rebuilds a tone between its samples") {
  const Signal in = tone(0.328, 10000);  // PAL's subcarrier at 13.5 MS/s
  Signal out(256);
  const Position step = one_sample * 100 / 424;
  resample(design_polyphase(16, 9, 0.5, 5.5), &in[100], 0, step, 0, out.data(), 256);
  for (int i = 0; i < 256; ++i) {
    REQUIRE(out[i] ==
            Approx(10000 * std::sin(2 * M_PI * 0.328 * (100 + i * 100.0 / 424))).margin(40));
  }
}

TEST_CASE("dsp: a designed low-pass passes DC exactly, halves its cutoff and stops the rest") {
  const SymmetricFir fir = design_fir(12, 0.12, 5.5);
  const auto gain = [&fir](const Signal& in) {
    Signal out(256);
    filter(fir, &in[100], out.data(), 256);
    return peak(out) / 16000.0;
  };
  CHECK(gain(Signal(512, 16000)) == Approx(1).margin(2e-4));
  CHECK(gain(tone(0.12, 16000)) == Approx(0.5).margin(0.01));
  CHECK(gain(tone(0.265, 16000)) < 0.002);
}

TEST_CASE("dsp: the oscillator, the CORDIC and the tone meter agree with libm") {
  Signal sines(4096);
  Signal cosines(4096);
  oscillate(0, 1 << 20, sines.data(), cosines.data(), 4096);
  for (int i = 0; i < 4096; ++i) {
    const double angle = 2 * M_PI * i / 4096;
    REQUIRE(sines[i] == Approx(32767 * std::sin(angle)).margin(6));
    REQUIRE(cosines[i] == Approx(32767 * std::cos(angle)).margin(6));
    const Phasor polar = to_polar(cosines[i], sines[i]);
    REQUIRE(polar.magnitude == Approx(32767).margin(8));
    REQUIRE(near(polar.angle, static_cast<Angle>(i) << 20, degrees(1) / 50));
  }
  const Phasor burst = measure_tone(tone(0.25, 1600, M_PI * 3 / 4).data(), 20, 0, degrees(90));
  CHECK(burst.magnitude == Approx(1600).margin(2));
  CHECK(near(burst.angle, degrees(135), degrees(1) / 10));
}

TEST_CASE("dsp: a sample history keeps its depth, fills gaps and stays bounded") {
  SampleHistory history(100);
  for (int index = 0; index < 5000; index += 10)
    std::fill_n(history.append(index, 10), 10, index / 10);
  CHECK(*history.at(4900) == 490);
  CHECK(history.end() - history.begin() <= 510);
  *history.append(5002, 1) = 7;
  Signal scratch;
  const std::int16_t* window = history.padded(4999, 5, scratch);
  CHECK(Signal(window, window + 5) == Signal{499, 0, 0, 7, 0});
}
