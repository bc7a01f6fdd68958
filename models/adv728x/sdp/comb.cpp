#include "advsim/models/adv728x/sdp/comb.hpp"

#include <algorithm>

#include "advsim/models/core/dsp/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv728x/sdp/comb.cpp"
#include <hwy/foreach_target.h>

#include "advsim/models/core/dsp/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

using sdp::ChromaRows;
using sdp::picture_from;
using sdp::Row;
using sdp::StoredLine;

struct Uv {
  SampleVec u, v;
};

HWY_INLINE Uv load_uv(const ChromaRows& rows, int i) {
  return {load(rows.u.at(i)), load(rows.v.at(i))};
}
HWY_INLINE void store_uv(Uv value, ChromaRows& rows, int i) {
  store(value.u, rows.u.at(i));
  store(value.v, rows.v.at(i));
}
HWY_INLINE SampleVec difference(Uv a, Uv b) { return add(distance(a.u, b.u), distance(a.v, b.v)); }
HWY_INLINE Uv negated(Uv a) { return {subtract(splat(0), a.u), subtract(splat(0), a.v)}; }
/// from + (to - from) * weight
HWY_INLINE Uv towards(Uv from, Uv to, SampleVec weight) {
  return {add(from.u, multiply(subtract(to.u, from.u), weight)),
          add(from.v, multiply(subtract(to.v, from.v), weight))};
}

void remodulate(const StoredLine& line, const ChromaRows& chroma, Row& luma) {
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const Uv c = load_uv(chroma, i);
    const SampleVec modulated = add(multiply(add(c.u, c.u), load(line.sine.at(i))),
                                    multiply(add(c.v, c.v), load(line.cosine.at(i))));
    store(subtract(load(line.composite.at(i)), modulated), luma.at(i));
  }
}

/// How badly each neighbour would serve, and how badly the better one would.
void measure_errors(const StoredLine& above, const StoredLine& line, const StoredLine& below,
                    std::array<Row, 3>& errors) {
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const Uv centre = load_uv(line.band, i);
    const SampleVec luma = load(line.notched.at(i));
    SampleVec best = difference(load_uv(above.band, i), load_uv(below.band, i));
    SampleVec least_luma_step = splat(32767);
    for (int side = 0; side < 2; ++side) {
      const StoredLine& other = side == 0 ? above : below;
      const SampleVec as_chroma = difference(centre, load_uv(other.band, i));
      const SampleVec as_luma = difference(centre, negated(load_uv(other.band, i)));
      const SampleVec luma_step = hn::ShiftRight<2>(distance(luma, load(other.notched.at(i))));
      // An edge between opposite colours looks like fine luma, so equal chroma ranks first.
      const SampleVec error = hn::Min(as_chroma, add(as_luma, hn::ShiftRight<2>(as_chroma)));
      store(add(error, luma_step), errors[side].at(i));
      best = hn::Min(best, hn::Min(as_chroma, as_luma));
      least_luma_step = hn::Min(least_luma_step, luma_step);
    }
    store(add(best, least_luma_step), errors[2].at(i));
  }
}

/// In Q15: a quarter each for both neighbours, a half for one alone, none for a notch.
void errors_to_weights(const std::array<Row, 3>& errors, std::array<Row, 2>& weights) {
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const SampleVec above = load(errors[0].at(i));
    const SampleVec below = load(errors[1].at(i));
    const SampleVec slack = add(hn::ShiftRight<2>(hn::Min(above, below)), splat(8));
    const SampleVec lead = subtract(below, above);
    const SampleVec clear_lead = subtract(lead, hn::Min(hn::Max(lead, hn::Neg(slack)), slack));
    const SampleVec balance = hn::ShiftLeft<7>(limit(clear_lead, -64, 64));
    const SampleVec trust = hn::Sub(
        splat(32767), hn::ShiftLeft<6>(limit(subtract(load(errors[2].at(i)), splat(96)), 0, 511)));
    store(multiply(hn::Add(splat(8192), balance), trust), weights[0].at(i));
    store(multiply(hn::Sub(splat(8192), balance), trust), weights[1].at(i));
  }
}

void blend(const StoredLine& above, const StoredLine& line, const StoredLine& below,
           const std::array<Row, 2>& weights, ChromaRows& out) {
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    const Uv centre = load_uv(line.band, i);
    const Uv up = towards(centre, load_uv(above.band, i), load(weights[0].at(i)));
    const Uv down = towards(centre, load_uv(below.band, i), load(weights[1].at(i)));
    store_uv({add(up.u, subtract(down.u, centre.u)), add(up.v, subtract(down.v, centre.v))}, out,
             i);
  }
}

/// Brings in the other lines of the five wherever they agree to within about `tolerance`. Their
/// mean is free of stray luma too; in PAL it has the other V phase, which cancels Hanover bars.
void widen(const sdp::Comb::Window& lines, bool all_four, int tolerance_bits, ChromaRows& chroma) {
  const SampleVec half = splat(16384);
  for (int i = picture_from; i < Row::length; i += sample_lanes()) {
    Uv others = towards(load_uv(lines[1]->band, i), load_uv(lines[3]->band, i), half);
    if (all_four) {
      others = towards(others,
                       towards(load_uv(lines[0]->band, i), load_uv(lines[4]->band, i), half), half);
    }
    const Uv combed = load_uv(chroma, i);
    const SampleVec gap = hn::Min(difference(combed, others), splat(1 << tolerance_bits));
    store_uv(towards(combed, others, hn::Sub(half, hn::ShiftLeftSame(gap, 14 - tolerance_bits))),
             chroma, i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(remodulate);
HWY_EXPORT(measure_errors);
HWY_EXPORT(errors_to_weights);
HWY_EXPORT(blend);
HWY_EXPORT(widen);

namespace sdp {

namespace {

// The codes of CCMN, YCMN and their PAL twins. 1 to 3 are reserved, and taken as adaptive.
enum Mode { off = 4, top_lines = 5, all_lines = 6, bottom_lines = 7 };

}  // namespace

void subtract_chroma(const StoredLine& line, const ChromaRows& chroma, Row& luma) {
  HWY_DYNAMIC_DISPATCH(remodulate)(line, chroma, luma);
}

void Comb::separate(const Window& lines, const Standard& standard, const Registers& registers,
                    Row& luma, ChromaRows& chroma) {
  // Stray luma changes sign from line to line in NTSC, and every second line in the others.
  const bool ntsc = standard.id == ColourStandard::ntsc;
  const StoredLine& above = *lines[ntsc ? 1 : 0];
  const StoredLine& line = *lines[2];
  const StoredLine& below = *lines[ntsc ? 3 : 4];
  const int luma_mode = registers[ntsc ? user::YCMN : user::YCMP];
  const int chroma_mode = registers[ntsc ? user::CCMN : user::CCMP];
  const int taps = registers[ntsc ? user::CTAPSN : user::CTAPSP];

  if (luma_mode < off || chroma_mode < off) choose_weights(above, line, below);
  apply(luma_mode, above, line, below, chroma);
  subtract_chroma(line, chroma, luma);
  if (chroma_mode != luma_mode) apply(chroma_mode, above, line, below, chroma);

  const bool five_lines = (chroma_mode < off || chroma_mode == all_lines) && taps > (ntsc ? 1 : 0);
  if (five_lines && standard.id != ColourStandard::ntsc_443) {
    HWY_DYNAMIC_DISPATCH(widen)(lines, ntsc, taps == 3 ? 8 : 7, chroma);
  }
}

void Comb::choose_weights(const StoredLine& above, const StoredLine& line,
                          const StoredLine& below) {
  // Smoothed along the line, so that a decision does not flip within a cycle of the subcarrier.
  static const dsp::SymmetricFir smooth = dsp::design_fir(4, 0.02, 2);
  HWY_DYNAMIC_DISPATCH(measure_errors)(above, line, below, raw_errors_);
  for (std::size_t k = 0; k < errors_.size(); ++k) {
    dsp::filter(smooth, raw_errors_[k].at(picture_from), errors_[k].at(picture_from), picture_span);
  }
  HWY_DYNAMIC_DISPATCH(errors_to_weights)(errors_, adaptive_weights_);
}

void Comb::apply(int mode, const StoredLine& above, const StoredLine& line, const StoredLine& below,
                 ChromaRows& out) {
  if (mode >= off) {
    const auto weight = [mode](int alone) -> std::int16_t {
      return mode == all_lines ? 8192 : (mode == alone ? 16384 : 0);
    };
    std::fill_n(fixed_weights_[0].at(0), Row::length, weight(top_lines));
    std::fill_n(fixed_weights_[1].at(0), Row::length, weight(bottom_lines));
  }
  HWY_DYNAMIC_DISPATCH(blend)
  (above, line, below, mode >= off ? fixed_weights_ : adaptive_weights_, out);
}

}  // namespace sdp
}  // namespace advsim
#endif
