#include "advsim/stimuli/analog/encoder/baseband.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/stimuli/analog/encoder/vbi.hpp"

namespace advsim::encoder {

namespace {

constexpr double line_sync_us = 4.7;
constexpr double front_porch_us = 1.2;
constexpr double envelope_rise_us = 0.3;

// B'-Y' and R'-Y' for a Pb or Pr of 1.
constexpr double blue_span = 1.772;
constexpr double red_span = 1.402;

}  // namespace

BasebandPainter::BasebandPainter(const EncoderSettings& settings)
    : settings_(settings),
      system_(system_for(settings)),
      chroma_volts_((system_.levels.white - system_.levels.black) *
                    settings.impairments.chroma_percent / 100),
      luma_filter_(6.75, 12),
      // Composite chroma must lose under 2 dB at 1.3 MHz and over 20 dB at 3.6 MHz.
      chroma_filter_(system_.component ? 3.375 : 2.1, 6) {}

double BasebandPainter::pixel_us(double pixel) const {
  return (system_.scanning.first_pixel_sample + 2 * pixel) / samples_per_us;
}

BasebandPainter::Span BasebandPainter::span_of(const ScanLine& line) const {
  const Scanning& scanning = system_.scanning;
  const double next_sync = line.middle_pulse == SyncPulse::none ? line.length / line.stretch
                                                                : scanning.line_samples / 2.0;
  const double room = next_sync - front_porch_us * samples_per_us - scanning.first_pixel_sample;
  // The first half of line 23 belongs to the field blanking, and to WSS.
  const int first = scanning.lines == 625 && line.number == 23 ? scanning.line_samples / 4 : 0;
  return {first, std::min(scanning.picture.width - 1, static_cast<int>(room / 2))};
}

void BasebandPainter::add_sync(SyncPulse pulse, double start_us, Trace& luma) const {
  if (pulse == SyncPulse::none) return;
  const Scanning& scanning = system_.scanning;
  double width_us = line_sync_us;
  if (pulse == SyncPulse::equalising) width_us = scanning.equalising_us;
  if (pulse == SyncPulse::broad) width_us = scanning.line_samples / samples_per_us / 2 - width_us;
  const double depth = system_.levels.sync_depth * settings_.impairments.sync_percent / 100;
  add_pulse(luma, start_us, start_us + width_us, -depth, scanning.sync_rise_us);
}

void BasebandPainter::add_luma(const ScanLine& line, const Picture& picture, Trace& luma) const {
  const Levels& levels = system_.levels;
  const Span span = span_of(line);
  if (line.row < 0) {
    add_pulse(luma, pixel_us(span.first - 0.5), pixel_us(span.last + 0.5), levels.black, 0.05);
    return;
  }
  const PixelFilter::Mapping mapping{16, static_cast<float>((levels.white - levels.black) / 219),
                                     static_cast<float>(levels.black)};
  luma_filter_.apply(&picture.y[picture.index(0, line.row)], span.first, span.last, mapping, true,
                     &luma[trace_origin + system_.scanning.first_pixel_sample]);
}

void BasebandPainter::add_colour_difference(const ScanLine& line, const Picture& picture, bool red,
                                            double gain, Trace& trace) const {
  if (line.row < 0) return;
  const Span span = span_of(line);
  chroma_filter_.apply(&(red ? picture.cr : picture.cb)[picture.index(0, line.row)], span.first,
                       span.last, {128, static_cast<float>(gain / 224), 0}, false,
                       &trace[trace_origin + system_.scanning.first_pixel_sample]);
}

void BasebandPainter::add_quadrature(const ScanLine& line, const Picture& picture, Trace& u,
                                     Trace& v) const {
  const bool pal = system_.modulation == Modulation::pal;
  const double v_sign = pal && !line.v_positive ? -1 : 1;
  add_colour_difference(line, picture, false, 0.492111 * blue_span * chroma_volts_, u);
  add_colour_difference(line, picture, true, 0.877283 * red_span * chroma_volts_ * v_sign, v);
  if (!line.burst) return;

  const Impairments& impairments = settings_.impairments;
  double peak =
      system_.levels.burst / 2 * impairments.burst_percent / 100 * impairments.chroma_percent / 100;
  if (pal) peak /= std::sqrt(2.0);
  if (is_striped(settings_.vbi.colour_stripe, line)) peak = -peak;
  const double end_us =
      system_.burst_start_us + system_.burst_cycles * 1e6 / system_.subcarrier.hertz();
  add_pulse(u, system_.burst_start_us, end_us, -peak, envelope_rise_us);
  if (pal) add_pulse(v, system_.burst_start_us, end_us, peak * v_sign, envelope_rise_us);
}

void BasebandPainter::add_secam(const ScanLine& line, const Picture& picture, Trace& difference,
                                Trace& envelope) const {
  if (!line.active) return;
  const bool red = carries_red(line);
  add_colour_difference(line, picture, red, red ? -1.902 * red_span : 1.505 * blue_span,
                        difference);
  const double peak = 0.23 / 2 * chroma_volts_;
  const Span span = span_of(line);
  const double porch_peak = peak * settings_.impairments.burst_percent / 100;
  if (span.first == 0) {
    add_pulse(envelope, system_.burst_start_us, pixel_us(-4), porch_peak, envelope_rise_us);
  }
  add_pulse(envelope, pixel_us(span.first - 4), pixel_us(span.last), peak, envelope_rise_us);
}

void BasebandPainter::paint(const ScanLine& line, const Picture& picture,
                            LineTraces& traces) const {
  const int line_samples = system_.scanning.line_samples;
  for (Trace& trace : traces) trace.assign(trace_origin + line_samples, 0);
  auto& [luma, first_colour, second_colour] = traces;

  if (line.active) add_luma(line, picture, luma);
  add_sync(line.first_pulse, 0, luma);
  add_sync(line.middle_pulse, line_samples / samples_per_us / 2, luma);
  add_vbi(settings_, system_, line, luma);

  if (settings_.impairments.monochrome) return;
  if (system_.component) {
    // Betacam's 75 % bars are 700 mV peak to peak with a pedestal, and grow without one.
    const bool betacam = settings_.format == SignalFormat::ypbpr_betacam;
    const double gain = chroma_volts_ * (betacam ? 0.7 / 0.75 / (92.5 / 140) : 1);
    add_colour_difference(line, picture, false, gain, first_colour);
    add_colour_difference(line, picture, true, gain, second_colour);
  } else if (system_.modulation == Modulation::secam) {
    add_secam(line, picture, first_colour, second_colour);
  } else {
    add_quadrature(line, picture, first_colour, second_colour);
  }
}

}  // namespace advsim::encoder
