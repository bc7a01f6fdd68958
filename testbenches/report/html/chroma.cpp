#include "advsim/testbenches/report/html/chroma.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace advsim::html {

namespace {

constexpr double full_turn = 6.283185307179586;

// In MHz, so that a product with a place is in turns.
constexpr double pal_carrier = 4.43361875;
constexpr double ntsc_carrier = 315.0 / 88;
constexpr double pal_m_carrier = 3.57561189;
constexpr double pal_nc_carrier = 3.58205625;

/// The U sin + V cos that, with a constant, best fits the samples within `reach` of `centre`.
/// Unlike a mixer and a filter, this has no image to reject at a low sample rate.
ChromaVector fit_carrier(const Trace& trace, double carrier, double centre, double reach) {
  const std::size_t first = trace.index(centre - reach);
  const std::size_t end = trace.index(centre + reach);
  const ChromaVector step = std::polar(1.0, full_turn * carrier * trace.place(1));
  ChromaVector phasor = std::polar(1.0, full_turn * carrier * trace.place(first));
  double total = 0, s = 0, c = 0, y = 0, ss = 0, sc = 0, cc = 0, ys = 0, yc = 0;
  for (std::size_t i = first; i < end; ++i, phasor *= step) {
    const double x = (trace.place(i) - centre) / reach;
    const double weight = (1 - x * x) * (1 - x * x);
    const double sine = weight * phasor.imag();
    const double cosine = weight * phasor.real();
    const double volts = trace.volts()[i];
    total += weight, s += sine, c += cosine, y += weight * volts;
    ss += sine * phasor.imag(), sc += sine * phasor.real(), cc += cosine * phasor.real();
    ys += sine * volts, yc += cosine * volts;
  }
  if (total <= 0) return {};
  ss -= s * s / total, sc -= s * c / total, cc -= c * c / total;
  ys -= y * s / total, yc -= y * c / total;
  const double determinant = ss * cc - sc * sc;
  if (determinant < 1e-9) return {};
  return ChromaVector(ys * cc - yc * sc, yc * ss - ys * sc) / determinant;
}

ChromaVector burst_at(const Trace& trace, double carrier, double line) {
  return fit_carrier(trace, carrier, line + 6.75, 1.0);
}

/// The starts of three lines in a row.
using LineTriple = std::array<double, 3>;

std::vector<LineTriple> line_triples(const ScanLines& lines, std::size_t wanted) {
  std::vector<LineTriple> triples;
  const auto& all = lines.picture;
  const std::size_t stride = std::max<std::size_t>(1, all.size() / wanted) | 1;
  for (std::size_t i = stride / 2; i + 2 < all.size(); i += stride) {
    if (all[i + 2].start - all[i].start < 2.5 * lines.period)
      triples.push_back({all[i].start, all[i + 1].start, all[i + 2].start});
  }
  return triples;
}

/// The bursts' size, and their mean turn over one line and over two, which is of size 1 if steady.
struct BurstSurvey {
  BurstSurvey(const Trace& trace, double carrier, const std::vector<LineTriple>& triples) {
    double power = 1e-12;
    for (const LineTriple& triple : triples) {
      const ChromaVector before = burst_at(trace, carrier, triple[0]);
      const ChromaVector middle = burst_at(trace, carrier, triple[1]);
      const ChromaVector after = burst_at(trace, carrier, triple[2]);
      size += std::abs(middle) / static_cast<double>(triples.size());
      power += (std::norm(before) + std::norm(middle) + std::norm(after)) / 3;
      one_line += (middle * std::conj(before) + after * std::conj(middle)) / 2.0;
      two_lines += after * std::conj(before);
    }
    one_line /= power;
    two_lines /= power;
  }

  double size = 0;
  ChromaVector one_line;
  ChromaVector two_lines;
};

/// SECAM's carrier runs on from the back porch into the picture, where a burst stops.
bool is_secam(const Trace& trace, const std::vector<LineTriple>& triples) {
  constexpr double between_rest_carriers = 4.33;
  double porch = 0;
  double later = 0;
  for (const LineTriple& triple : triples) {
    porch += std::abs(burst_at(trace, between_rest_carriers, triple[1]));
    later += std::abs(fit_carrier(trace, between_rest_carriers, triple[1] + 9.3, 0.7));
  }
  return porch > 0.03 * static_cast<double>(triples.size()) && later > 0.6 * porch;
}

std::vector<ChromaVector> line_vectors(const Trace& trace, double carrier, double line,
                                       double period, ChromaVector minus_u) {
  const ChromaVector turn = std::polar(1.0, full_turn / 2 - std::arg(minus_u));
  std::vector<ChromaVector> vectors;
  for (int step = 22; step < 4 * (period - 2); ++step)
    vectors.push_back(turn * fit_carrier(trace, carrier, line + step / 4.0, 0.75));
  return vectors;
}

}  // namespace

Chroma demodulate(const Trace& trace, const ScanLines& lines) {
  const std::vector<LineTriple> triples = line_triples(lines, 40);
  if (triples.empty()) return {};
  if (lines.is_625() && is_secam(trace, triples)) return {Chroma::Kind::secam};

  const BurstSurvey high(trace, pal_carrier, triples);
  const BurstSurvey low(trace, ntsc_carrier, triples);
  const BurstSurvey& stronger = high.size > low.size ? high : low;
  if (stronger.size < 0.01) return {};
  if (std::abs(stronger.two_lines) < 0.6) return {Chroma::Kind::unsteady_burst};

  // PAL's burst swings a quarter turn to and fro, which cancels in the mean.
  const bool pal = std::abs(stronger.one_line) < 0.5 * std::abs(stronger.two_lines);
  double carrier = high.size > low.size ? pal_carrier : ntsc_carrier;
  if (pal && high.size <= low.size) carrier = lines.is_625() ? pal_nc_carrier : pal_m_carrier;
  const BurstSurvey survey(trace, carrier, triples);
  carrier += std::arg(survey.two_lines) / full_turn / (2 * lines.period);

  Chroma chroma{pal ? Chroma::Kind::pal : Chroma::Kind::ntsc, carrier * 1e6, survey.size};
  for (const LineTriple& triple : line_triples(lines, 12)) {
    ChromaVector minus_u = burst_at(trace, carrier, triple[1]);
    if (pal)
      minus_u += (burst_at(trace, carrier, triple[0]) + burst_at(trace, carrier, triple[2])) / 2.0;
    chroma.lines.push_back(line_vectors(trace, carrier, triple[1], lines.period, minus_u));
  }
  return chroma;
}

}  // namespace advsim::html
