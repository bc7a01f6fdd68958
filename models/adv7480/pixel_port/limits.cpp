#include "advsim/models/adv7480/pixel_port/limits.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/pixel_port/findings.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/models/protocols/bt656/timing_code.hpp"

namespace advsim {

bool pixel_port_carries(const CpLine& line, int rows, bool ddr, Time now,
                        Outbox<Finding>& findings) {
  using timing::adv7480_pixel::highest_byte_rate;
  using timing::adv7480_pixel::lowest_llc_hertz;
  constexpr double slack = 1.01;  // A line-locked clock wanders about its nominal rate.

  const CpFrame& frame = line.frame;
  const double byte_rate = 2 * frame.total / to_seconds(line.end - line.start);
  const double llc = ddr ? byte_rate / 2 : byte_rate;
  if (llc * slack < lowest_llc_hertz || byte_rate > highest_byte_rate * slack) {
    findings.push(rules::pixel_rate(
        now,
        fmt::format(
            "{} pixels a line need an LLC of {:.2f} MHz in {}; the limits are {:g} and {:g}",
            frame.width, llc / 1e6, ddr ? "DDR" : "SDR", lowest_llc_hertz / 1e6,
            highest_byte_rate / (ddr ? 2e6 : 1e6)),
        "use a mode from 480i to 720p or 1080i", "clock"));
    return false;
  }
  if (frame.total - (frame.width + frame.width % 2) < TimingCode::size) {
    findings.push(
        rules::pixel_rate(now,
                          fmt::format("{} pixels in a line of {} leave no room for EAV and SAV",
                                      frame.width, frame.total),
                          "give the line at least 4 pixels of blanking", "blanking"));
    return false;
  }
  if (frame.width > 1920 || rows > (frame.interlaced ? 540 : 720)) {
    findings.push(rules::pixel_resolution(
        now,
        fmt::format("the pixel port has {} of {}x{}, which is more than 720p or 1080i",
                    frame.interlaced ? "fields" : "frames", frame.width, rows),
        "use a mode from 480i to 720p or 1080i"));
  }
  return true;
}

}  // namespace advsim
