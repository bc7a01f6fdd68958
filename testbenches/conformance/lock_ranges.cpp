// Table 2's lock ranges. A point holds if STATUS1 shows lock and the picture is right. Each search
// starts at the data sheet's limit and goes outward in a few steps.

#include <algorithm>
#include <cmath>
#include <functional>
#include <initializer_list>

#include "advsim/testbenches/conformance/lab.hpp"
#include "advsim/testbenches/conformance/pixels.hpp"

namespace advsim::conformance {

namespace {

namespace user = adv728x::user;

// Dark, so that a gain of five or a doubled chroma still fits the output.
constexpr YCbCr patch{50, 108, 148};
constexpr int edge = 500;

YCbCr test_card(int x, int) { return x < 300 ? patch : YCbCr{x < edge ? 16.0F : 55.0F, 128, 128}; }

bool holds(const Lab& lab, const EncoderSettings& encoder) {
  Adv728xBoard board(board_for(lab.part, lab.source(encoder, test_card), encoder));
  const auto frame = Lab::first_frame(board);
  if (!frame || board.read(user::IN_LOCK) == 0 || board.read(user::FSC_LOCK) == 0) return false;

  constexpr int top = 60;
  constexpr int rows = 300;
  const double half_way = (mean(*frame, Plane::y, {400, top, 50, rows}) +
                           mean(*frame, Plane::y, {550, top, 50, rows})) /
                          2;
  const std::vector<double> edges = rising_edges(*frame, {400, top, 200, rows}, half_way);
  const bool straight = std::all_of(edges.begin(), edges.end(),
                                    [](double x) { return std::abs(x - (edge - 0.5)) < 1; });
  const Region colour{100, top, 150, rows};
  return straight && rms_about(*frame, Plane::cb, colour, patch.cb) < 4 &&
         rms_about(*frame, Plane::cr, colour, patch.cr) < 4;
}

using Apply = std::function<void(Impairments&, double)>;

/// The last of `values` up to which all hold, in each of `standards`.
Measurement reach(const Lab& lab, std::initializer_list<TvStandard> standards, const Apply& apply,
                  std::initializer_list<double> values) {
  return last_that_holds(values, [&](double value) {
    return std::all_of(standards.begin(), standards.end(), [&](TvStandard standard) {
      EncoderSettings encoder = lab.settings(standard);
      apply(encoder.impairments, value);
      return holds(lab, encoder);
    });
  });
}

Row range_row(const Lab& lab, const char* parameter, const char* unit, double Impairments::*member,
              std::initializer_list<double> down, std::initializer_list<double> up) {
  const Apply apply = [member](Impairments& impairments, double value) {
    impairments.*member = value;
  };
  const auto both = {TvStandard::pal, TvStandard::ntsc};
  return covers(2, parameter, *down.begin(), *up.begin(), unit, reach(lab, both, apply, down),
                reach(lab, both, apply, up));
}

/// Long PAL fields and short NTSC ones, in whole lines.
Row vertical_row(const Lab& lab) {
  const Apply apply = [](Impairments& impairments, double lines) {
    impairments.extra_lines = static_cast<int>(lines);
  };
  const Measurement longest = reach(lab, {TvStandard::pal}, apply, {79, 82, 90});
  const Measurement shortest = reach(lab, {TvStandard::ntsc}, apply, {-38, -42});
  return covers(2, "Vertical lock range", 40, 70, "Hz",
                longest ? Measurement(15625 / (312.5 + *longest)) : longest,
                shortest ? Measurement(4.5e6 / 286 / (262.5 + *shortest)) : shortest);
}

}  // namespace

void measure_lock_ranges(const Lab& lab, std::vector<Row>& rows) {
  rows.push_back(range_row(lab, "Horizontal lock range", "%", &Impairments::line_rate_percent,
                           {-5, -6, -8}, {5, 6, 8}));
  rows.push_back(vertical_row(lab));
  rows.push_back(range_row(lab, "Subcarrier lock range", "Hz", &Impairments::subcarrier_offset_hz,
                           {-1300, -1700, -2500}, {1300, 1700, 2500}));
  rows.push_back(range_row(lab, "Synchronization depth range", "%", &Impairments::sync_percent,
                           {20, 15, 10}, {200, 250}));
  rows.push_back(
      range_row(lab, "Color burst range", "%", &Impairments::chroma_percent, {5, 3}, {200, 250}));
}

}  // namespace advsim::conformance
