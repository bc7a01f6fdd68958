#include "advsim/models/adv7480/cp/window.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/adv7480/cp/findings.hpp"
#include "advsim/models/adv7480/cp/signed_field.hpp"

namespace advsim {

using namespace adv7480;

namespace {

// Linux cancels these with DE shifts of -40 and -44 and keeps them whatever the input, while QNX
// and ADI's scripts choose the same standards and shift nothing. All are centred only if the offset
// comes with the shift.
int offset_of_standard(int vid_std) {
  if (vid_std == 0x53) return 40;
  return vid_std == 0x54 || vid_std == 0x5E ? 44 : 0;
}

}  // namespace

CpWindow programmed_window(const Registers& registers, const hdmi::Timing& timing, Time time,
                           Outbox<Finding>& findings) {
  if (registers[io::CP_BYPASS] != 0) return {};
  const auto shift = [&](const Field& field) { return signed_field(registers, field); };
  const bool de_shifted = shift(cp::DE_H_START) != 0 || shift(cp::DE_H_END) != 0;
  const int across =
      shift(cp::START_HS) + (de_shifted ? offset_of_standard(registers[io::CP_VID_STD]) : 0);
  const int down = shift(cp::START_VS);
  CpWindow window{across + shift(cp::DE_H_START), across + shift(cp::DE_H_END),
                  down + shift(cp::DE_V_START), down + shift(cp::DE_V_END)};

  const int width = timing.width + window.right - window.left;
  if (width < 1 || width > timing.total()) {
    findings.push(rules::cp_window(
        time, fmt::format("DE would last {} of a line's {} pixels", width, timing.total()),
        "give DE_H_START and DE_H_END the same value", "horizontal"));
    window.left = window.right = 0;
  }

  // A picture that moves down is delayed, so it overruns by as much as one that moves up.
  const hdmi::Timing::FieldLines& field = timing.fields[0];
  const int height = field.height + window.bottom - window.top;
  const int overrun = std::max(window.top, 0) + height - field.height;
  const int blank_lines = field.total_halves / 2 - field.height;
  if (height < 1 || window.top >= field.height || overrun > std::max(0, blank_lines - 2)) {
    findings.push(rules::cp_window(
        time,
        fmt::format("rows {} to {} do not suit a field of {} rows and {} blank lines", window.top,
                    window.top + height - 1, field.height, blank_lines),
        "bring START_VS, DE_V_START and DE_V_END nearer to 0", "vertical"));
    window.top = window.bottom = 0;
  }
  return window;
}

}  // namespace advsim
