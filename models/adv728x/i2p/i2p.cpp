#include "advsim/models/adv728x/i2p/i2p.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv728x/i2p/findings.hpp"
#include "advsim/models/adv728x/i2p/interpolate.hpp"
#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

namespace vpp = adv728x::vpp;

constexpr int cycles_of_625 = 1728;

/// Drivers pass through bad settings between one write and the next, so only those that last for
/// a field are reported.
constexpr int lines_before_warning = 263;

/// Counts the lines for which `condition` has held, and is true on the one that calls for a
/// warning.
bool has_persisted(bool condition, int& count) {
  count = condition ? std::min(count + 1, lines_before_warning + 1) : 0;
  return count == lines_before_warning;
}

void paint_black(std::vector<std::uint8_t>& bytes) {
  bytes.resize(LineMemory::bytes);
  for (int i = 0; i < LineMemory::bytes; i += 2) {
    bytes[i] = 0x80;
    bytes[i + 1] = 0x10;
  }
}

/// Where an interlaced line falls in its progressive frame, from 0. Both line counts are odd, so
/// the odd field's lines land on even places and the even field's on odd ones.
int progressive_place(int number, int frame_lines) { return 2 * (number - 1) % frame_lines; }

}  // namespace

void I2p::put(Time now, VideoLine line) {
  const CoreSettings& settings = settings_.at(now);
  const adv728x::Registers& registers = settings.registers;
  if (settings.in_reset || line.clock.start != state_.line_end) state_ = {};
  state_.line_end = line.clock.end;

  // The clock changes at once, since firmware starts the D-PHY straight after and its counts must
  // suit the rate. So a switch cuts the picture in progress, and the next begins whole.
  const bool wanted =
      registers[vpp::I2C_DEINT_ENABLE] != 0 && registers[vpp::ADV_TIMING_MODE_EN] == 0;
  const bool starting = std::exchange(state_.starting, false);
  const bool switched = std::exchange(state_.on, wanted) != wanted && !starting;
  state_.cutting = !line.blanking && (state_.cutting || switched);
  if (switched) state_.in_picture = false;
  if (state_.cutting) {
    line.blanking = true;
    paint_black(line.active);
  }
  check_settings(now, registers);

  const bool active = !line.blanking;
  if (state_.on) {
    if (registers[vpp::DEINT_RESET] != 0) paint_black(line.active);
    convert(std::move(line));
  } else {
    lines.push(std::move(line));
  }
  state_.in_picture = active;
}

void I2p::check_settings(Time now, const adv728x::Registers& registers) {
  const bool without_timing =
      registers[vpp::I2C_DEINT_ENABLE] != 0 && registers[vpp::ADV_TIMING_MODE_EN] != 0;
  if (has_persisted(without_timing, state_.lines_without_timing)) {
    findings.push(rules::i2p_timing_mode_off(
        now, "I2C_DEINT_ENABLE is set, but the advanced timing mode is off: video stays interlaced",
        "write 0x00 to VPP-map register 0x5B (ADV_TIMING_MODE_EN)"));
  }
  if (has_persisted(state_.on && registers[vpp::DEINT_RESET] != 0, state_.lines_in_reset)) {
    findings.push(rules::i2p_held_in_reset(now,
                                           "DEINT_RESET holds I2P in reset: the picture is black",
                                           "write 0x00 to VPP-map register 0x41 (DEINT_RESET)"));
  }
}

void I2p::convert(VideoLine line) {
  if (line.active.size() != LineMemory::bytes) {
    throw InputError(fmt::format("I2P got line {} with {} active bytes; a line has {}", line.number,
                                 line.active.size(), LineMemory::bytes));
  }
  const int frame_lines = line.clock.cycles == cycles_of_625 ? 625 : 525;
  const int place = progressive_place(line.number, frame_lines);
  if (!line.blanking) {
    newest_ ^= 1;
    memories_[newest_].load(line.active.data());
    if (!state_.in_picture) state_.even_field = place % 2 != 0;
  }

  VideoLine row = missing_row(line, frame_lines);
  row.clock = {line.clock.start, line.clock.at(line.clock.cycles, 2), line.clock.cycles};
  row.number = place == 0 ? frame_lines : place;
  row.progressive = true;
  row.ancillary = std::exchange(line.ancillary, {});

  line.clock.start = row.clock.end;
  line.number = place + 1;
  line.field = false;
  line.progressive = true;

  lines.push(std::move(row));
  lines.push(std::move(line));
}

VideoLine I2p::missing_row(const VideoLine& below, int frame_lines) const {
  const bool above_active = state_.in_picture;
  const bool below_active = !below.blanking;
  // The even field lacks the top row. The bottom row of 576 is the even field's, and that of 507 or
  // 487 the odd field's.
  const bool lacks_top = state_.even_field;
  const bool lacks_bottom = state_.even_field == (frame_lines == 525);

  VideoLine row;
  row.blanking = false;
  const LineMemory& newest = memories_[newest_];
  if (above_active && below_active) {
    row.active.resize(LineMemory::bytes);
    interpolate_row(memories_[newest_ ^ 1], newest, row.active.data());
  } else if ((below_active && lacks_top) || (above_active && lacks_bottom)) {
    row.active.assign(newest.first_byte(), newest.first_byte() + LineMemory::bytes);
  } else {
    row.blanking = true;
    paint_black(row.active);
  }
  return row;
}

}  // namespace advsim
