#include "advsim/testbenches/report/html/scopes.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/analog/source.hpp"
#include "advsim/testbenches/report/html/chroma.hpp"
#include "tests/support/files.hpp"

namespace advsim::html {
namespace {

using Catch::Contains;

constexpr double radians_per_degree = 0.017453292519943295;

AnalogRun hacktv_bars(const std::string& mode, int rate) {
  const test::TempDir folder;
  test::run_command(
      {"sh", "-c", "hacktv -m $0 -s $1 -t int16 -o file:- test:colourbars | head -c $2 >\"$3\"",
       mode, std::to_string(rate), std::to_string(rate / 1000 * 24 * 2), folder.path("bars")});
  const std::string bytes = test::read_file(folder.path("bars"));
  REQUIRE(bytes.size() > 100'000);
  std::vector<std::int16_t> codes(bytes.size() / 2);
  std::memcpy(codes.data(), bytes.data(), bytes.size());
  AnalogRun run{Clock(rate), 0, {}};
  for (const std::int16_t code : codes) run.volts.push_back(static_cast<float>(code) / 32767);
  return run;
}

Chroma chroma_of(const AnalogRun& run) { return demodulate(Trace(run), find_lines(Trace(run))); }

/// The nearest place at which the beam rests.
ChromaVector rest_near(const Chroma& chroma, ChromaVector target) {
  ChromaVector nearest = 9;
  for (const auto& line : chroma.lines) {
    for (std::size_t i = 4; i + 4 < line.size(); ++i) {
      const bool rests = std::abs(line[i + 4] - line[i]) + std::abs(line[i - 4] - line[i]) < 0.004;
      if (rests && std::abs(line[i] - target) < std::abs(nearest - target)) nearest = line[i];
    }
  }
  return nearest;
}

std::vector<AnalogRecord> recorded(AnalogSource source, Time length) {
  std::vector<int> pins(source.channels());
  std::iota(pins.begin(), pins.end(), 1);
  AnalogRecorder recorder;
  recorder.join(pins);
  while (source.next_event() <= length) {
    source.advance_to(source.next_event());
    for (const int pin : pins)
      source.runs[pin - 1].drain([&](const AnalogRun& run) { recorder.put(pin, run); });
  }
  return recorder.take();
}

std::string scopes_of(const char* standard, const char* format, const std::string& impair = {}) {
  AnalogSourceOptions options;
  options.encoder.standard = parse_tv_standard(standard);
  options.encoder.format = parse_signal_format(format);
  if (!impair.empty()) parse_impairments(impair, options.encoder.impairments);
  return scopes(recorded(AnalogSource("pattern:bars75", options), milliseconds(25)).at(0)).str();
}

TEST_CASE("scopes: hacktv's bars fall at the standards' angles and sizes") {
  struct System {
    const char* mode;
    int rate;
    Chroma::Kind kind;
    double subcarrier;
    double white;  // Volts from black.
  };
  const System system = GENERATE(System{"pal", 27'000'000, Chroma::Kind::pal, 4'433'619, 0.7},
                                 System{"pal", 13'500'000, Chroma::Kind::pal, 4'433'619, 0.7},
                                 System{"ntsc", 27'000'000, Chroma::Kind::ntsc, 3'579'545, 0.6607},
                                 System{"525pal", 27'000'000, Chroma::Kind::pal, 3'575'612, 0.7});
  CAPTURE(system.mode, system.rate);
  const Chroma chroma = chroma_of(hacktv_bars(system.mode, system.rate));
  REQUIRE(chroma.kind == system.kind);
  CHECK(chroma.subcarrier == Approx(system.subcarrier).margin(5));

  // Yellow, cyan, green, magenta, red and blue, as the textbooks list them.
  for (const auto& [degrees, size] : {std::pair{167.1, 0.448},
                                      {283.5, 0.632},
                                      {240.7, 0.590},
                                      {60.7, 0.590},
                                      {103.5, 0.632},
                                      {347.1, 0.448}}) {
    for (const int v_switch : {1, system.kind == Chroma::Kind::pal ? -1 : 1}) {
      const ChromaVector target =
          std::polar(0.75 * system.white * size, v_switch * degrees * radians_per_degree);
      const ChromaVector ratio = rest_near(chroma, target) / target;
      CAPTURE(degrees, v_switch);
      CHECK(std::abs(std::arg(ratio)) < 0.5 * radians_per_degree);
      CHECK(std::abs(ratio) == Approx(1).margin(0.025));
    }
  }
}

TEST_CASE("scopes: the drawing has red's target, and the beam, up and a little to the left") {
  const std::string svg = scopes({{1}, {hacktv_bars("ntsc", 27'000'000)}}).str();
  CHECK_THAT(svg, Contains("NTSC burst of 28") && Contains("7.5 IRE") && Contains("63.56 µs"));
  const auto has_point_near = [&svg](const std::string& lead, double x, double y, double reach) {
    for (std::size_t at = svg.find(lead); at != std::string::npos; at = svg.find(lead, at + 1)) {
      char* rest = nullptr;
      const double found_x = std::strtod(svg.c_str() + at + lead.size(), &rest);
      if (std::hypot(found_x - x, std::strtod(rest, nullptr) - y) < reach) return true;
    }
    return false;
  };
  // 313 mV at 103.5 degrees, with 480 mV at a radius of 175.
  CHECK(has_point_near("target' d='M", -26.6, -111, 9));
  CHECK(has_point_near("h0M", -26.6, -111, 2));
  CHECK_FALSE(has_point_near("h0M", -26.6, 111, 9));
}

TEST_CASE("scopes: they say why there is no vectorscope") {
  CHECK_THAT(scopes({{1}, {hacktv_bars("secam", 27'000'000)}}).str(),
             Contains("this is SECAM") && Contains("scope wave") && !Contains("scope vector"));
  CHECK_THAT(scopes_of("pal", "cvbs", "monochrome"), Contains("no burst"));
  CHECK_THAT(scopes_of("pal", "ypbpr"), Contains("component") && Contains("AIN3 (Pr)"));

  AnalogRun tone{Clock(27'000'000), 0, std::vector<float>(100'000)};
  for (std::size_t i = 0; i < tone.volts.size(); ++i) tone.volts[i] = std::sin(0.01F * i);
  CHECK_THAT(scopes({{2}, {tone}}).str(), Contains("No line sync") && Contains("AIN2"));
}

TEST_CASE("scopes: they follow the input's wiring, and a poor signal") {
  CHECK_THAT(scopes_of("ntsc", "yc"), Contains("AIN2 (C)") && Contains("NTSC burst of 28"));
  CHECK_THAT(scopes_of("pal", "differential", "common-mode=2000mV"),
             Contains("AIN1 − AIN2") && Contains("sync is 300 mV"));
  CHECK_THAT(scopes_of("ntsc-j", "cvbs"), Contains("NTSC burst") && !Contains("setup"));
  CHECK_THAT(scopes_of("pal", "cvbs", "noise=20mV,hum=200mV,gain=70%,subcarrier=400Hz"),
             Contains("PAL burst of 2") && Contains("at 4.4340"));
}

TEST_CASE("analog recorder: it keeps a late stretch with a signal, wherever runs are cut") {
  const auto record = [](std::int64_t run_length) {
    AnalogSource source("pattern:bars");
    source.set_run_length(run_length);
    source.unplug(milliseconds(90));
    return recorded(source, milliseconds(140)).at(0).channels.at(0);
  };
  const AnalogRun run = record(1000);
  CHECK(run.clock.edge(run.first) == milliseconds(40));
  CHECK(run.volts.size() == 27'000 * 24);
  CHECK((run.volts == record(777).volts));

  AnalogRecorder recorder;
  AnalogRun wild{Clock(27'000'000), 0, std::vector<float>(1000)};
  for (; wild.first < 100'000; wild.first += 1000) {
    wild.volts[17] = 0;
    recorder.put(1, wild);
    wild.volts[17] = std::numeric_limits<float>::infinity();
    wild.volts[18] = std::numeric_limits<float>::quiet_NaN();
    recorder.put(2, wild);
    wild.volts[18] = 0;
  }
  const std::vector<AnalogRecord> records = recorder.take();
  REQUIRE(records.size() == 1);
  CHECK_THAT(scopes(records[0]).str(), Contains("AIN2") && !Contains("nan") && !Contains("inf"));
}

}  // namespace
}  // namespace advsim::html
