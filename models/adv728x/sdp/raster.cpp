#include "advsim/models/adv728x/sdp/raster.hpp"

#include <array>

namespace advsim::sdp {

namespace {

/// A line number for the odd field and one for the even.
using Pair = std::array<int, 2>;

struct EdgeFields {
  Field odd_delay, even_delay, advance, lines;
};

struct Landmarks {
  Pair sync_confirmed;  ///< The line going out when the input's broad pulses are confirmed.
  Pair origin;          ///< What the programmable edges count from.
  Pair v_begin, v_end, f_toggle;
  Pair first_row;
  Pair first_colour;  ///< For code 0 of the VBI comb and colour fields.
  EdgeFields v_begin_fields, v_end_fields, f_toggle_fields;
  std::array<Field, 2> comb_start, colour_start;
};

// clang-format off
constexpr Landmarks landmarks_625{
    {624, 312}, {3, 316}, {624, 311}, {23, 336}, {1, 313}, {23, 336}, {22, 335},
    {user::PVBEGDELO, user::PVBEGDELE, user::PVBEGSIGN, user::PVBEG},
    {user::PVENDDELO, user::PVENDDELE, user::PVENDSIGN, user::PVEND},
    {user::PFTOGDELO, user::PFTOGDELE, user::PFTOGSIGN, user::PFTOG},
    {user::PVBIOLCM, user::PVBIELCM}, {user::PVBIOCCM, user::PVBIECCM}};
constexpr Landmarks landmarks_525{
    {2, 265}, {6, 269}, {1, 264}, {10, 273}, {4, 266}, {23, 286}, {20, 282},
    {user::NVBEGDELO, user::NVBEGDELE, user::NVBEGSIGN, user::NVBEG},
    {user::NVENDDELO, user::NVENDDELE, user::NVENDSIGN, user::NVEND},
    {user::NFTOGDELO, user::NFTOGDELE, user::NFTOGSIGN, user::NFTOG},
    {user::NVBIOLCM, user::NVBIELCM}, {user::NVBIOCCM, user::NVBIECCM}};
// clang-format on
constexpr Pair v_end_bt656_4{20, 283};

/// The delay bits go by the field in which the edge falls. Read so, the reset values of all six
/// registers give the standard's lines.
Pair programmed(const Landmarks& marks, const EdgeFields& fields, bool ends_field,
                const Registers& registers) {
  const int offset =
      registers[fields.advance] != 0 ? -registers[fields.lines] : registers[fields.lines];
  const int odd = registers[fields.odd_delay];
  const int even = registers[fields.even_delay];
  return {marks.origin[0] + offset + (ends_field ? even : odd),
          marks.origin[1] + offset + (ends_field ? odd : even)};
}

}  // namespace

RasterLine Raster::next(FieldCue cue, const Scan& scan, const Registers& registers) {
  const Landmarks& marks = scan.is_625() ? landmarks_625 : landmarks_525;
  if (cue == FieldCue::odd_begins || cue == FieldCue::even_begins) {
    number_ = marks.sync_confirmed[cue == FieldCue::even_begins ? 1 : 0];
    waiting_ = false;
  } else if (!waiting_ || cue != FieldCue::not_yet) {
    number_ = number_ >= scan.lines ? 1 : number_ + 1;
    waiting_ = number_ == marks.sync_confirmed[0] || number_ == marks.sync_confirmed[1];
  }

  Pair v_begin = marks.v_begin;
  Pair v_end = !scan.is_625() && registers[user::BT656_4] != 0 ? v_end_bt656_4 : marks.v_end;
  Pair f_toggle = marks.f_toggle;
  if (registers[user::NEWAVMODE] != 0) {
    v_begin = programmed(marks, marks.v_begin_fields, true, registers);
    v_end = programmed(marks, marks.v_end_fields, false, registers);
    f_toggle = programmed(marks, marks.f_toggle_fields, true, registers);
  }
  // Around the frame, so that a span may cross line 1.
  const auto lines_from = [&](int from, int to) {
    return (to - from + 2 * scan.lines) % scan.lines;
  };
  const auto within = [&](int from, int to) {
    return lines_from(from, number_) < lines_from(from, to);
  };
  const auto blanked = [&](int field) {
    return lines_from(v_begin[field], v_end[field]) < scan.lines / 2 &&
           within(v_begin[field], v_end[field]);
  };

  RasterLine line;
  line.number = number_;
  line.field = within(f_toggle[1], f_toggle[0]);
  line.blanking = blanked(0) || blanked(1);
  line.even = number_ >= marks.v_begin[1];
  const int field = line.even ? 1 : 0;
  line.row = number_ - marks.first_row[field];
  line.field_line = number_ - field * (scan.lines + 1) / 2;
  line.combed = number_ >= marks.first_colour[field] + registers[marks.comb_start[field]];
  line.coloured = registers[user::BL_C_VBI] == 0 ||
                  (number_ >= marks.first_colour[field] + registers[marks.colour_start[field]] &&
                   line.row <= scan.picture_rows - (scan.is_625() ? 1 : 0));
  return line;
}

}  // namespace advsim::sdp
