#include "advsim/models/adv728x/sdp/colour_decoder.hpp"

#include "advsim/models/adv728x/sdp/filters.hpp"
#include "advsim/models/adv728x/sdp/secam.hpp"
#include "advsim/models/core/dsp/kernels.hpp"

namespace advsim::sdp {

Row& ColourDecoder::begin_line() {
  newest_ = (newest_ + 1) % 5;
  return stored(0).composite;
}

void ColourDecoder::input_changed() {
  detector_ = {};
  pll_ = {};
}

void ColourDecoder::demodulate(InputFormat format, const std::array<Row, 2>& others,
                               const InputLine& line, dsp::Position spacing, Synchroniser& sync,
                               const Registers& registers, SdpStatus& status) {
  StoredLine& newest = stored(0);
  if (format == InputFormat::y_pb_pr) {
    newest.band = {others[0], others[1]};
    status.fsc_lock = status.pal_switch_lock = status.secam_lock = false;
    status.colour_kill = status.subcarrier_nonstandard = false;
    return;
  }

  // From the back porch on, which SECAM needs.
  constexpr int from = 64;
  constexpr int count = Row::length - from;
  const Row* chroma = format == InputFormat::y_c ? &others[0] : &newest.composite;
  if (const dsp::SymmetricFir* tilt = if_filter(registers)) {
    dsp::filter(*tilt, chroma->at(from), tilted_.at(from), count);
    chroma = &tilted_;
  }
  const Oscillator oscillator = follow_carrier(*chroma, line, spacing, sync, registers, status);
  dsp::oscillate(oscillator.at(from), oscillator.step, newest.sine.at(from), newest.cosine.at(from),
                 count);

  const Standard& standard = standard_of(status.standard);
  const auto mix_down = [&](const Row& carrier, Row& out) {
    dsp::multiply(chroma->at(from), carrier.at(from), product_.at(from), count);
    dsp::filter(split_filter(standard, registers), product_.at(from), out.at(from), count);
  };
  mix_down(newest.sine, newest.band.u);
  mix_down(newest.cosine, newest.band.v);
  subtract_chroma(newest, newest.band, newest.notched);
  if (standard.modulation == Modulation::secam) {
    newest.secam_red = secam_line_.state();
    demodulate_secam(newest.band.u, newest.band.v, newest.secam_red, spacing, newest.secam);
  }
}

Oscillator ColourDecoder::follow_carrier(const Row& chroma, const InputLine& line,
                                         dsp::Position spacing, Synchroniser& sync,
                                         const Registers& registers, SdpStatus& status) {
  const Standard& standard = standard_of(status.standard);
  if (standard.id != followed_) pll_ = {};
  followed_ = standard.id;

  const int noise = sync.noise() * 2 / 5;  // What the burst window lets through.
  const int floor = std::max(standard.burst / 250, 3 * noise);
  detector_.measure(chroma, line.timing.start, spacing, line.timing.levels ? floor : 1 << 20);
  secam_line_.update(detector_.secam_red());

  const Oscillator nominal(standard.subcarrier, line.timing.start, spacing);
  const dsp::Phasor burst = measure_burst(chroma, nominal);
  const bool secam = standard.modulation == Modulation::secam;
  const bool pal = standard.modulation == Modulation::pal;
  const bool has_burst = !secam && line.timing.levels && burst.magnitude >= floor;
  pll_.next(has_burst ? std::optional(burst) : std::nullopt, noise, pal);
  sync.count_colour_stripe(pll_.stripe_lines());

  status.secam_lock = secam && detector_.carrier() == Carrier::secam;
  status.fsc_lock = pll_.locked() || status.secam_lock;
  status.pal_switch_lock = pal && pll_.locked();
  // Beyond what two crystals, each within 50 ppm, would mostly differ by.
  status.subcarrier_nonstandard = pll_.locked() && std::abs(pll_.offset_hertz()) > 450;

  constexpr int settling = 200;
  lines_in_colour_lock_ = status.fsc_lock ? std::min(lines_in_colour_lock_ + 1, settling) : 0;
  if (!pll_.locked()) {
    gain_.restart();
  } else if (pll_.burst_usable() && line.quiet) {
    gain_.measure_burst(burst.magnitude, lines_in_colour_lock_ < settling, registers);
  }
  if (status.h_lock) gain_.judge_colour(status.fsc_lock ? burst.magnitude : 0, standard, registers);
  status.colour_kill = gain_.killed();
  return secam ? nominal : pll_.correct(nominal, standard.scan.samples);
}

void ColourDecoder::separate(InputFormat format, const Standard& standard, bool combed,
                             const Registers& registers, Row& luma, ChromaRows& chroma) {
  const StoredLine& line = stored(2);
  const bool composite = channel_count(format) == 1;
  const bool secam = standard.modulation == Modulation::secam && format != InputFormat::y_pb_pr;
  if (composite && combed && !secam) {
    comb_.separate({&stored(4), &stored(3), &line, &stored(1), &stored(0)}, standard, registers,
                   luma, chroma);
    return;
  }
  luma = composite ? line.notched : line.composite;
  if (!secam) {
    chroma = line.band;
    return;
  }
  // A SECAM line carries one colour difference, and borrows the other from the line before.
  chroma = line.secam_red ? ChromaRows{stored(3).secam, line.secam}
                          : ChromaRows{line.secam, stored(3).secam};
}

}  // namespace advsim::sdp
