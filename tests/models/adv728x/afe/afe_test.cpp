#include "advsim/models/adv728x/afe/afe.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>

#include "advsim/models/core/hash.hpp"

using namespace advsim;
using Codes = std::vector<std::int16_t>;

namespace {

struct Drive {
  Clock rate{27'000'000};
  std::function<double(double)> volts = [](double) { return 0.0; };
  AfeSettings settings{true, InputFormat::cvbs, {1, 0, 0}, 0};
  std::uint64_t seed = 1;
  std::uint64_t cuts = 0;  ///< Seeds the run lengths.
};

/// The codes of the last 250 us of half a millisecond, with the voltage on AIN1.
Codes convert(const Drive& drive) {
  Afe afe(drive.seed);
  afe.put(Stamped<AfeSettings>{0, drive.settings});
  AnalogRun run{drive.rate, 0, {}};
  for (Time now = 0; now < microseconds(500);) {
    run.first += static_cast<std::int64_t>(run.volts.size());
    run.volts.resize(1 + keyed_random(drive.cuts, run.first) %
                             (drive.rate.edges_before(longest_analog_run) - 1));
    for (std::size_t i = 0; i < run.volts.size(); ++i) {
      run.volts[i] =
          static_cast<float>(drive.volts(static_cast<double>(run.first + i) / drive.rate.hertz()));
    }
    now = drive.rate.edge(run.first + static_cast<std::int64_t>(run.volts.size()) - 1);
    afe.advance_to(now);
    afe.put(now, 1, run);
  }
  CHECK(afe.findings.empty());
  Codes codes;
  const std::vector<AdcRun> runs = afe.runs.take_all();
  for (int i = 6; i < 13; ++i)
    codes.insert(codes.end(), runs.at(i).codes[0].begin(), runs.at(i).codes[0].end());
  return codes;
}

double rms(const Codes& codes) {
  double sum = 0;
  double squares = 0;
  for (const double code : codes) {
    sum += code;
    squares += code * code;
  }
  const auto count = static_cast<double>(codes.size());
  return std::sqrt(squares / count - sum * sum / count / count);
}

Drive sine(double hertz, std::int64_t rate) {
  return {Clock(rate), [hertz](double time) { return 0.5 * std::sin(2 * M_PI * hertz * time); }};
}

constexpr double full_rms = 0.5 * adc_codes_per_volt / M_SQRT2;

}  // namespace

TEST_CASE("AFE: a subcarrier keeps its amplitude at any input rate") {
  const std::int64_t rate = GENERATE(10'000'000, 13'500'000, 17'734'475, 40'000'000, 120'000'000);
  CAPTURE(rate);
  CHECK(rms(convert(sine(4.43e6, rate))) == Approx(full_rms).epsilon(0.015));
}

TEST_CASE("AFE: the anti-alias filter is 3 dB down at 10 MHz, and can be turned off") {
  Drive drive = sine(10e6, 54'000'000);
  CHECK(rms(convert(drive)) == Approx(full_rms / M_SQRT2).epsilon(0.05));
  drive.settings.anti_alias[0] = false;
  CHECK(rms(convert(drive)) == Approx(full_rms).epsilon(0.01));
  CHECK(rms(convert(sine(53e6, 120'000'000))) < full_rms / 100);
}

TEST_CASE("AFE: codes depend on the seed, and not on where runs are cut") {
  Drive drive = sine(1e6, 14'318'180);
  const Codes reference = convert(drive);
  for (drive.cuts = 1; drive.cuts < 6; ++drive.cuts) CHECK(convert(drive) == reference);
  drive.seed = 2;
  CHECK(convert(drive) != reference);
  CHECK(rms(convert({})) == Approx(0.55).margin(0.15));
}

TEST_CASE("AFE: the ADC clips at 1.47 V p-p and survives any float") {
  const double level = GENERATE(0.75, 1e30, HUGE_VAL);
  const auto flat = [](double volts) {
    return convert({Clock(27'000'000), [volts](double) { return volts; }});
  };
  CHECK(flat(level) == Codes(7 * AdcRun::length, 1023));
  CHECK(flat(-level) == Codes(7 * AdcRun::length, 0));
  CHECK(flat(std::nan("")) == flat(0));
}

TEST_CASE("AFE: runs that break the contract are reported") {
  Afe afe(1);
  const AnalogRun run{Clock(27'000'000), 27, std::vector<float>(27)};
  const auto findings_at = [&afe](Time now, const AnalogRun& samples) {
    afe.put(now, 1, samples);
    std::string ids;
    for (const Finding& finding : afe.findings.take_all()) ids += finding.id;
    return ids;
  };
  CHECK(findings_at(microseconds(1), run) == "ANALOG-RUN-TIME");
  CHECK(findings_at(microseconds(65), run).empty());
  CHECK(findings_at(microseconds(65) + 1, run) == "ANALOG-RUN-TIME");
  CHECK(findings_at(microseconds(20), {Clock(9'000'000), 0, {0}}) == "ANALOG-RATE");
}
