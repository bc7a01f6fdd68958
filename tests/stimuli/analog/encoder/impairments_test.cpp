#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "tests/stimuli/analog/encoder/waveform.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

namespace {

constexpr double line_100 = 100 * line_625_us;

Waveform pal(const std::string& impairments, const std::string& pattern = "steps", double ms = 10) {
  return record(pattern, encoder_settings("pal", impairments), ms);
}

/// When each field's first broad pulse starts.
std::vector<double> field_syncs(const Waveform& wave) {
  std::vector<double> times;
  for (const Waveform::Pulse& pulse : wave.pulses()) {
    if (pulse.width > 20 && (times.empty() || pulse.start > times.back() + 1000)) {
      times.push_back(pulse.start);
    }
  }
  return times;
}

std::complex<double> burst(const Waveform& wave, double start, double mhz = pal_mhz) {
  return wave.tone(start + 6.1, start + 7.4, mhz);
}

}  // namespace

TEST_CASE("jitter moves whole lines and leaves the subcarrier alone") {
  const Waveform wave = pal("jitter=1us", "steps", 20);
  std::vector<double> shifts;
  for (int line = 30; line < 300; line += 2) {
    const double start = wave.crossing(line * line_625_us - 1.2, -0.15);
    shifts.push_back(start - line * line_625_us);
    CHECK(wave.crossing(start + 30, 0.35) - start == Approx((132 + 359.5) / 13.5).margin(0.002));
    CHECK(degrees(burst(wave, start)) == Approx(135).margin(0.2));
  }
  CHECK(*std::max_element(shifts.begin(), shifts.end()) == Approx(0.95).margin(0.051));
  CHECK(*std::min_element(shifts.begin(), shifts.end()) == Approx(-0.95).margin(0.051));
}

TEST_CASE("a head switch steps the time base once a field") {
  const double step = GENERATE(7.5, -7.5);
  const Waveform wave = pal("head-switch-lines=4,head-switch=" + std::to_string(step), "white", 41);
  const auto pulses = wave.pulses();
  std::vector<long> lines;
  for (std::size_t i = 0; i + 1 < pulses.size(); ++i) {
    const double period = pulses[i + 1].start - pulses[i].start;
    if (std::abs(std::remainder(period, 32)) < 0.01) continue;
    CHECK(period == Approx(64 + step).margin(0.01));
    CHECK(std::abs(wave.at(pulses[i + 1].start - 0.8)) < 1e-3);
    lines.push_back(std::lround(pulses[i].start / 64) + 1);
  }
  CHECK(lines == std::vector<long>{306, 618});
}

TEST_CASE("field length, line rate and interlace set the field rate") {
  const auto [standard, impairments, field_us] = GENERATE(table<const char*, const char*, double>({
      {"pal", "extra-lines=79", 391.5 * 64},
      {"pal", "extra-lines=-90", 222.5 * 64},
      {"ntsc", "extra-lines=131", 393.5 * line_525_us},
      {"ntsc", "extra-lines=-38", 224.5 * line_525_us},
      {"pal", "non-interlaced", 312 * 64},
      {"ntsc", "non-interlaced,extra-lines=1", 263 * line_525_us},
      {"pal", "line-rate=+5%", 20000 / 1.05},
      {"secam", "line-rate=-10%", 20000 / 0.9},
  }));
  CAPTURE(standard, impairments);
  const auto syncs = field_syncs(record("steps", encoder_settings(standard, impairments), 80));
  for (int i = 1; i < 3; ++i)
    CHECK(syncs.at(i + 1) - syncs[i] == Approx(field_us).margin(0.01).epsilon(0));
}

TEST_CASE("a line-rate offset scales the line but not the subcarrier") {
  const Waveform wave = pal("line-rate=5%");
  const double start = line_100 / 1.05;
  CHECK(wave.crossing(start - 1, -0.15) == Approx(start).epsilon(0).margin(0.002));
  CHECK(wave.crossing(start + 30, 0.35) - start == Approx(491.5 / 13.5 / 1.05).margin(0.002));
  CHECK(degrees(burst(wave, start - 0.3)) == Approx(135).margin(0.2));
}

TEST_CASE("the subcarrier takes its offset") {
  const Waveform wave = pal("subcarrier=-1.3kHz");
  for (const int line : {20, 100, 150}) {
    CHECK(degrees(burst(wave, line * line_625_us, pal_mhz - 0.0013)) == Approx(135).margin(0.2));
  }
  const Waveform secam = record("grey", encoder_settings("secam", "subcarrier=9kHz"));
  CHECK(secam.frequency_mhz(line_100 + 20, line_100 + 50) == Approx(4.41525).margin(1e-4));
}

TEST_CASE("each level impairment changes its own part of the signal") {
  const auto [impairments, sync, white, burst_peak, red] =
      GENERATE(table<const char*, double, double, double, double>({
          {"", -0.3, 0.7, 0.15, 0.4427},
          {"sync=20%", -0.06, 0.7, 0.15, 0.4427},
          {"sync=200", -0.6, 0.7, 0.15, 0.4427},
          {"burst=5%", -0.3, 0.7, 0.0075, 0.4427},
          {"chroma=200%", -0.3, 0.7, 0.3, 0.8854},
          {"monochrome", -0.3, 0.7, 0, 0},
          {"gain=50%", -0.15, 0.35, 0.075, 0.2213},
          {"dc=-1.5V", -1.8, -0.8, 0.15, 0.4427},
          {"clip=660mV", -0.3, 0.66, 0.15, 0.4427},
      }));
  CAPTURE(impairments);
  const Waveform wave = pal(impairments, "bars");
  CHECK(wave.at(line_100 + 2) == Approx(sync).margin(1e-4));
  CHECK(wave.at(line_100 + 13) == Approx(white).margin(1e-4));
  CHECK(std::abs(burst(wave, line_100)) == Approx(burst_peak).margin(1e-3));
  CHECK(std::abs(wave.tone(line_100 + 44, line_100 + 49, pal_mhz)) == Approx(red).margin(1e-3));
}

TEST_CASE("noise and hum have the size asked for") {
  const Waveform clean = pal("", "bars", 50);
  const auto added = [&](Waveform wave) {
    for (std::size_t i = 0; i < wave.volts.size(); ++i) wave.volts[i] -= clean.volts.at(i);
    return wave;
  };
  const Waveform noise = added(pal("noise=10mV", "bars"));
  double power = 0;
  double neighbours = 0;
  for (std::size_t i = 1; i < noise.volts.size(); ++i) {
    power += noise.volts[i] * noise.volts[i];
    neighbours += noise.volts[i] * noise.volts[i - 1];
  }
  CHECK(std::sqrt(power / noise.volts.size()) == Approx(0.01).epsilon(0.01));
  CHECK(std::abs(neighbours / power) < 0.01);

  const Waveform hum = added(pal("hum=30mV,hum-frequency=60Hz", "bars", 50));
  CHECK(std::abs(hum.tone(0, 50'000, 60e-6) - 0.015) < 1e-5);
}

TEST_CASE("the seed alone decides the noise and the jitter") {
  for (const char* impairment : {"noise=5mV", "jitter=200ns"}) {
    EncoderSettings settings = encoder_settings("ntsc", impairment);
    const Waveform first = record("bars", settings, 1);
    CHECK((record("bars", settings, 1).volts == first.volts));
    settings.seed = 2;
    CHECK((record("bars", settings, 1).volts != first.volts));
  }
}

TEST_CASE("the ends of every time-base range give a bounded signal together") {
  const std::string standard = GENERATE("pal", "ntsc", "secam");
  const std::string rest = GENERATE("line-rate=25,head-switch=-15,extra-lines=-150",
                                    "line-rate=-25,head-switch=15,extra-lines=250,non-interlaced");
  const auto volts = record("bars", encoder_settings(standard, "jitter=5," + rest), 60).volts;
  CHECK(std::all_of(volts.begin(), volts.end(), [](float v) { return v > -0.4 && v < 1.1; }));
}

TEST_CASE("bad settings are refused with what would be valid") {
  const auto [standard, impairments, vbi, format, message] =
      GENERATE(table<const char*, const char*, const char*, const char*, const char*>({
          {"pla", "", "", "cvbs", "unknown standard 'pla'; choose from pal, pal-m"},
          {"pal", "", "", "rgb", "unknown signal format 'rgb'; choose from cvbs"},
          {"pal", "nois=1", "", "cvbs", "unknown impairment 'nois'; choose from jitter"},
          {"pal", "noise", "", "cvbs", "noise: needs a number; give 0 to 1000 mV"},
          {"pal", "noise=1us", "", "cvbs", "noise=1us: wrong unit"},
          {"pal", "noise=nan", "", "cvbs", "out of range"},
          {"pal", "jitter=6us", "", "cvbs", "jitter=6us: out of range; give 0 to 5 us"},
          {"pal", "extra-lines=1.5", "", "cvbs", "whole number"},
          {"pal", "monochrome=2", "", "cvbs", "=on or =off"},
          {"pal", "common-mode=1V", "", "cvbs", "needs the differential"},
          {"pal", "", "ttx", "cvbs", "unknown VBI item 'ttx'; choose from cc, cc2, wss"},
          {"pal", "", "cc", "cvbs", "needs text"},
          {"pal", "", "cc=0x94", "cvbs", "four hexadecimal digits"},
          {"pal", "", "cc=\u00e9", "cvbs", "not ASCII"},
          {"pal", "non-interlaced", "cc2=a", "cvbs", "needs a second field"},
          {"pal", "", "wss=0x4000", "cvbs", "0 to 0x3FFF"},
          {"pal", "", "cgms=1", "cvbs", "with pal use wss"},
          {"ntsc", "", "wss=8", "cvbs", "with ntsc use cgms"},
          {"ntsc", "", "colour-stripe=1", "cvbs", "2 or 3"},
          {"secam", "", "colour-stripe=2", "cvbs", "needs a burst"},
      }));
  try {
    const VideoEncoder encoder("pattern:black",
                               encoder_settings(standard, impairments, vbi, format));
    FAIL("accepted, in place of: " << message);
  } catch (const InputError& error) {
    CHECK_THAT(error.what(), Contains(message));
  }
}

TEST_CASE("settings filled in by hand are checked too") {
  EncoderSettings settings;
  settings.impairments.line_rate_percent = -100;
  CHECK_THROWS_WITH(VideoEncoder("pattern:black", settings), Contains("line-rate=-100%"));
  settings = {};
  settings.vbi.captions = {0x80};
  CHECK_THROWS_WITH(VideoEncoder("pattern:black", settings), Contains("pairs"));
  settings = {};
  settings.vbi.wss = 0x4000;
  CHECK_THROWS_WITH(VideoEncoder("pattern:black", settings), Contains("14 bits"));
}

TEST_CASE("settings may be spelled loosely, and the help lists them") {
  const EncoderSettings settings =
      encoder_settings("PAL_M", " Noise = 0.01 V, jitter=1\u00b5s,", "rovi");
  CHECK(to_string(settings.standard) == "pal-m");
  CHECK(settings.impairments.noise_mv == Approx(10));
  CHECK(settings.impairments.jitter_us == 1);
  CHECK((settings.vbi.pseudo_sync && settings.vbi.agc_pulses));
  CHECK_THAT(impairment_help(), Contains("jitter=N") && Contains("(0 to 5 us)"));
  CHECK_THAT(vbi_help() + tv_standard_help() + signal_format_help(),
             Contains("wss=BITS") && Contains("ntsc-443") && Contains("ypbpr-betacam"));
}
