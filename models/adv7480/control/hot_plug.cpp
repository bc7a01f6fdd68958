#include "advsim/models/adv7480/control/hot_plug.hpp"

#include <algorithm>
#include <array>

namespace advsim::adv7480 {

void HotPlug::update(Time now, bool in_reset, bool five_volts, const Registers& registers) {
  five_volts_since_ = five_volts && !in_reset ? std::min(five_volts_since_, now) : never;
  const Time due = five_volts_since_ == never
                       ? never
                       : five_volts_since_ + milliseconds(100) * registers[hdmi_map::HPA_DELAY_SEL];
  const bool cable = due <= now;
  delay_end_ = cable ? never : due;

  const bool edid = registers[rep::MAN_EDID_A_ENABLE] != 0;
  const bool manual = registers[hdmi_map::HPA_MAN_VALUE_PORT_A] != 0;
  const std::array automatic{edid, cable, edid && cable, edid && cable && manual};
  level_ = !in_reset && (registers[hdmi_map::HPA_MANUAL] != 0
                             ? manual
                             : automatic[registers[hdmi_map::HPA_AUTO_INT_EDID]]);
}

}  // namespace advsim::adv7480
