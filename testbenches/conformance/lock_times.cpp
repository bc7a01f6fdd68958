// Table 2's lock times, each the worst of several cases, by polling the status over I2C.

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "advsim/testbenches/conformance/lab.hpp"

namespace advsim::conformance {

namespace {

using adv728x::vdp::SD_V_LOCK;
namespace user = adv728x::user;

constexpr Time line_time = microseconds(64);
constexpr Time settled = milliseconds(105);  ///< Locked, and in mid-field in both scans.

YCbCr pastel(int, int) { return {120, 108, 148}; }

/// Until `field` reads `value`.
std::optional<Time> time_until(Adv728xBoard& board, const Field& field, int value) {
  const Time start = board.now();
  while (board.read(field) != value) {
    if (board.now() > start + milliseconds(300)) return std::nullopt;
  }
  return board.now() - start;
}

/// A board whose input has just been cut from one source to the other.
Adv728xBoard after_cut(const Lab& lab, const EncoderSettings& before,
                       const EncoderSettings& after) {
  Adv728xSetup setup = board_for(lab.part, lab.source(before, pastel), before);
  setup.inputs.push_back({lab.source(after, pastel), {1}});
  setup.inputs[0].source.unplug(settled);
  setup.inputs[1].source.unplug(0);
  setup.inputs[1].source.plug(settled);
  Adv728xBoard board(std::move(setup));
  board.run_until(settled);
  return board;
}

Measurement slowest(std::initializer_list<std::optional<Time>> times, Time unit) {
  if (std::count(times.begin(), times.end(), std::nullopt) != 0) return std::nullopt;
  return to_seconds(**std::max_element(times.begin(), times.end())) / to_seconds(unit);
}

std::optional<Time> colour_lock(const Lab& lab, TvStandard standard) {
  EncoderSettings monochrome = lab.settings(standard);
  monochrome.impairments.monochrome = true;
  Adv728xBoard board = after_cut(lab, monochrome, lab.settings(standard));
  if (board.read(user::FSC_LOCK) != 0) return std::nullopt;
  return time_until(board, user::FSC_LOCK, 1);
}

std::optional<Time> autodetection(const Lab& lab, TvStandard from, TvStandard to, int ad_result) {
  Adv728xBoard board = after_cut(lab, lab.settings(from), lab.settings(to));
  return time_until(board, user::AD_RESULT, ad_result);
}

std::optional<Time> vertical_lock(const Lab& lab, Time into_field) {
  const EncoderSettings encoder = lab.settings(TvStandard::pal);
  Adv728xBoard board(board_for(lab.part, lab.source(encoder, pastel), encoder));
  board.source().unplug(0);
  board.source().plug(milliseconds(40) + into_field);
  board.run_until(milliseconds(40) + into_field);
  return time_until(board, SD_V_LOCK, 1);
}

/// From the write to INSEL until the chip has lost the old source and locked to the new.
std::optional<Time> fast_switch(const Lab& lab, TvStandard from, TvStandard to) {
  Adv728xSetup setup =
      board_for(lab.part, lab.source(lab.settings(from), pastel), lab.settings(from));
  setup.plug(lab.source(lab.settings(to), pastel), 2);
  Adv728xBoard board(std::move(setup));
  board.run_scripts();
  board.write(adv728x::user2::FL_ENABLE, 1);
  board.run_until(settled);
  board.write(user::INSEL, 1);
  const bool switched = time_until(board, user::IN_LOCK, 0) &&
                        time_until(board, user::IN_LOCK, 1) && time_until(board, user::FSC_LOCK, 1);
  return switched ? std::optional(board.now() - settled) : std::nullopt;
}

}  // namespace

void measure_lock_times(const Lab& lab, std::vector<Row>& rows) {
  using Tv = TvStandard;
  rows.push_back(
      typical_at_most(2, "Color lock-in time", 60, "lines",
                      slowest({colour_lock(lab, Tv::pal), colour_lock(lab, Tv::ntsc)}, line_time)));
  rows.push_back(typical_at_most(
      2, "Vertical lock time", 2, "fields",
      slowest({vertical_lock(lab, milliseconds(1)), vertical_lock(lab, milliseconds(15))},
              milliseconds(20))));
  rows.push_back(typical_at_most(
      2, "Autodetection switch speed", 100, "lines",
      slowest(
          {autodetection(lab, Tv::pal, Tv::secam, 5), autodetection(lab, Tv::secam, Tv::pal, 4),
           autodetection(lab, Tv::pal, Tv::pal_nc, 6), autodetection(lab, Tv::ntsc, Tv::pal_m, 2),
           autodetection(lab, Tv::pal_60, Tv::ntsc_443, 1)},
          line_time)));
  rows.push_back(typical_at_most(
      2, "Fast switch speed", 100, "ms",
      slowest({fast_switch(lab, Tv::pal, Tv::ntsc), fast_switch(lab, Tv::ntsc, Tv::pal)},
              milliseconds(1))));
}

}  // namespace advsim::conformance
