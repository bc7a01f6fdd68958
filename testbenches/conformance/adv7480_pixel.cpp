#include "advsim/testbenches/conformance/adv7480.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "advsim/models/adv7480/pixel_port/input.hpp"
#include "advsim/models/adv7480/pixel_port/output.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/models/protocols/bt656/meter.hpp"
#include "advsim/stimuli/pixel/source.hpp"
#include "advsim/testbenches/conformance/timing_benches.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"

namespace advsim::conformance {

namespace {

namespace pixel_table = timing::adv7480_pixel;
using PixelKind = Bt656Meter::Kind;

constexpr int pixel_width = 16;
constexpr int pixel_total = 24;
constexpr std::int64_t fastest_pixel_clock = 74'250'000;

/// Bits rise and fall between each byte and the next.
constexpr std::int16_t pixel_luma = 0x55;
constexpr std::int16_t pixel_chroma = 0xAA;

CpSamples pixel_samples() {
  const std::size_t stride = plane_stride(pixel_width);
  CpSamples samples(2 * stride);
  std::fill_n(samples.data(), pixel_width, pixel_luma);
  std::fill_n(samples.data() + stride, pixel_width, pixel_chroma);
  return samples;
}

Stamped<Adv7480Settings> pixel_settings(bool output, bool ddr) {
  using namespace adv7480;
  Adv7480Settings settings;
  settings.core_powered = true;
  settings.registers.at(Map::io, io::LLC_DLL_EN.address()) = ddr ? 0xA0 : 0xE0;
  settings.registers.at(Map::io, io::TRI_LLC.address()) = 0x00;
  settings.registers.set(io::SD_DDR_OUT, ddr ? 1 : 0);
  settings.registers.set(output ? io::PIX_OUT_EN : io::CSI4_IN_SEL, 1);
  return {0, settings};
}

/// The extremes of each kind of reading; those of `high` are in thousandths of the period.
struct PixelExtremes {
  std::array<Measurement, Bt656Meter::kinds> least{};
  Measurement most_high;

  void add(const Bt656Meter::Reading& reading) {
    auto value = static_cast<double>(reading.value);
    if (reading.kind == PixelKind::high) {
      value = std::round(1000 * value / static_cast<double>(reading.period));
      most_high = std::max(value, most_high.value_or(value));
    }
    Measurement& low = least[static_cast<std::size_t>(reading.kind)];
    low = std::min(value, low.value_or(value));
  }
  Measurement operator[](PixelKind kind) const { return least[static_cast<std::size_t>(kind)]; }
};

void watch_pixel_output(bool ddr, Corner corner, Clock pixel_clock, PixelExtremes& extremes) {
  PixelOutput output(corner);
  output.port().watch(Level::pins);
  output.put(pixel_settings(true, ddr));
  const auto start = [&](std::int64_t line) {
    return cp_lead + pixel_clock.edge(line * pixel_total);
  };
  constexpr int lines = 4;
  for (int i = 0; i < lines; ++i) {
    output.put(CpLine{start(i),
                      start(i + 1),
                      {CpFormat::yuv422_8bit, pixel_width, pixel_total},
                      i == 0,
                      false,
                      i == 0 ? CpSamples{} : pixel_samples()});
  }
  output.advance_to(start(lines));
  Bt656Meter meter;
  output.port().pins.drain([&](const Stamped<Bt656Bus>& change) {
    meter.put(change, [&](const Bt656Meter::Reading& reading) { extremes.add(reading); });
  });
}

PixelExtremes measure_pixel_output(bool ddr) {
  PixelExtremes extremes;
  for (const Corner corner : {Corner::min, Corner::typ, Corner::max}) {
    watch_pixel_output(ddr, corner, Clock(ddr ? 13'500'000 : 6'750'000), extremes);
    watch_pixel_output(ddr, corner, Clock(fastest_pixel_clock), extremes);
  }
  return extremes;
}

bool pixel_input_takes(bool ddr, const Bt656Drive& drive, PixelPortChecker* checker = nullptr) {
  PixelSourceOptions options;
  options.mode = {"test", 0, 0, Clock(fastest_pixel_clock), {pixel_width, 2, 2, 4}, {2, 1, 1, 1}};
  options.ddr = ddr;
  options.drive = drive;
  PixelSource source(Picture({pixel_width, 2}, {pixel_luma, pixel_chroma, pixel_chroma}), options);
  source.port().watch(Level::pins);
  source.advance_to(options.mode.frame_clock().edge(3));

  PixelInput input;
  input.put(pixel_settings(false, ddr));
  source.port().pins.drain([&](const Stamped<Bt656Bus>& edge) {
    input.put(edge, Level::pins);
    if (checker != nullptr) checker->put(edge);
  });
  input.advance_to(never);
  int right = 0;
  input.lines.drain([&](const CpLine& line) { right += line.samples == pixel_samples() ? 1 : 0; });
  return right == 4 && input.findings.empty();
}

/// The last value that `takes` on the way from `good` to `bad`.
template <class Takes>
Measurement pixel_threshold(Time good, Time bad, Takes takes) {
  if (!takes(good)) return std::nullopt;
  while (std::abs(good - bad) > 1) {
    const Time halfway = (good + bad) / 2;
    (takes(halfway) ? good : bad) = halfway;
  }
  return static_cast<double>(good);
}

constexpr Bt656Drive easy_pixel_drive{500, {2000, 2000}, {2000, 2000}, Corner::min};

Measurement least_input_time(bool ddr, Bt656Drive::Window Bt656Drive::*edge,
                             Time Bt656Drive::Window::*part) {
  return pixel_threshold(easy_pixel_drive.rising.setup, 0, [&](Time time) {
    Bt656Drive drive = easy_pixel_drive;
    drive.*edge.*part = time;
    return pixel_input_takes(ddr, drive);
  });
}

Measurement input_duty_limit(int towards) {
  return pixel_threshold(easy_pixel_drive.high_permille, towards, [](Time permille) {
    Bt656Drive drive = easy_pixel_drive;
    drive.high_permille = static_cast<int>(permille);
    return pixel_input_takes(false, drive) && pixel_input_takes(true, drive);
  });
}

Row pixel_row(const TimingRow& row, std::string data_sheet, std::string measured, bool passes) {
  return {3, fmt::format("{} {}", row.symbol, row.name), std::move(data_sheet), std::move(measured),
          passes ? Verdict::pass : Verdict::fail};
}

// An output must give at least the table's time, and an input must need no more.
Row pixel_time_row(const TimingRow& row, bool output, Measurement measured) {
  const auto limit = static_cast<double>(row.at(Corner::min));
  return pixel_row(row, fmt::format("{:.2f} ns min", limit / 1000),
                   measured ? fmt::format("{:.2f} ns", *measured / 1000) : "none",
                   measured && (output ? *measured >= limit : *measured <= limit));
}

Row pixel_duty_row(const TimingRow& row, bool output, Measurement low, Measurement high) {
  const auto least = static_cast<double>(row.at(Corner::min, 1000));
  const auto most = static_cast<double>(row.at(Corner::max, 1000));
  std::string range = fmt::format("{:g} to {:g} %", least / 10, most / 10);
  if (!low || !high) return pixel_row(row, std::move(range), "none", false);
  return pixel_row(row, std::move(range), fmt::format("{:g} to {:g} %", *low / 10, *high / 10),
                   output ? *low >= least && *high <= most : *low <= least && *high >= most);
}

Measurement larger_of(Measurement a, Measurement b) {
  return a && b ? std::max(a, b) : std::nullopt;
}

}  // namespace

std::vector<Row> measure_adv7480_pixel_port() {
  using namespace pixel_table;
  using Window = Bt656Drive::Window;
  const auto rising = [](Time Window::*part) {
    return larger_of(least_input_time(false, &Bt656Drive::rising, part),
                     least_input_time(true, &Bt656Drive::rising, part));
  };
  const PixelExtremes sdr = measure_pixel_output(false);
  const PixelExtremes ddr = measure_pixel_output(true);
  return {pixel_duty_row(t21, false, input_duty_limit(300), input_duty_limit(700)),
          pixel_time_row(t22, false, rising(&Window::setup)),
          pixel_time_row(t23, false, rising(&Window::hold)),
          pixel_time_row(t24, false, least_input_time(true, &Bt656Drive::falling, &Window::setup)),
          pixel_time_row(t25, false, least_input_time(true, &Bt656Drive::falling, &Window::hold)),
          pixel_duty_row(t26, true, std::min(sdr[PixelKind::high], ddr[PixelKind::high]),
                         larger_of(sdr.most_high, ddr.most_high)),
          pixel_time_row(t27, true, ddr[PixelKind::setup_rising]),
          pixel_time_row(t28, true, ddr[PixelKind::hold_rising]),
          pixel_time_row(t29, true, ddr[PixelKind::setup_falling]),
          pixel_time_row(t30, true, ddr[PixelKind::hold_falling]),
          pixel_time_row(t36, true, sdr[PixelKind::setup_rising]),
          pixel_time_row(t37, true, sdr[PixelKind::hold_rising])};
}

void measure_pixel_input_pins(SeededCorner corner, MarginLog& log) {
  for (const bool ddr : {false, true}) {
    PixelPortChecker checker(PixelRole::adv7480_input, ddr ? LatchEdges::both : LatchEdges::rising);
    const bool works = pixel_input_takes(ddr, pixel_table::input_drive(corner), &checker);
    MarginLog margins;
    checker.add_margins(margins);
    add_trial(log, margins, works);
  }
}

}  // namespace advsim::conformance
