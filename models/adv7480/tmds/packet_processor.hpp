#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/adv7480/tmds/infoframe_map.hpp"
#include "advsim/models/adv7480/tmds/packet_assembler.hpp"
#include "advsim/models/adv7480/tmds/raster.hpp"
#include "advsim/models/adv7480/tmds/reporter.hpp"

namespace advsim::tmds {

/// Acts on packets: errors, General Control, the AVI InfoFrame and the InfoFrame map.
class PacketProcessor {
 public:
  void put(const ReceivedPacket& received, Instant at, const adv7480::Registers& registers,
           Raster& raster, Reporter& out);
  void on_vsync(Instant at, Raster& raster, Reporter& out);
  void on_settings(Time time, const adv7480::Registers& registers, Reporter& out) {
    map_.retarget(time, registers, out);
  }

  /// Forgets all that packets have said.
  void clear(Instant at, Raster& raster, Reporter& out);

 private:
  void general_control(const hdmi::Packet& packet, Time time, Raster& raster, Reporter& out);
  void set_depth(int code, Time time, Reporter& out);

  InfoFrameMap map_;
  int avi_vsyncs_left_ = 0;
  int depth_ = 0;  ///< As DEEP_COLOR_MODE.
};

}  // namespace advsim::tmds
