#pragma once

#include <array>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/adv7480/tmds/reporter.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"

namespace advsim::tmds {

/// An AVI InfoFrame lapses at this VSYNC after its arrival.
inline constexpr int avi_lifetime_vsyncs = 8;

/// The InfoFrame map's nine slots, each of which keeps the last packet of the type in its ID.
class InfoFrameMap {
 public:
  static constexpr int slot_count = 9;

  void put(Time time, const hdmi::Packet& packet, const adv7480::Registers& registers,
           Reporter& out);

  /// Empties each slot whose ID no longer names the packet that it holds.
  void retarget(Time time, const adv7480::Registers& registers, Reporter& out);

  /// Counts towards the time-outs. A slot that times out keeps its bytes.
  void on_vsync(Time time, Reporter& out);

  void clear(Time time, Reporter& out);

 private:
  struct Content {
    bool present = false;
    hdmi::Packet packet;
    Time arrival = 0;
    int vsyncs = 0;
  };

  void show(int slot, Time time, Reporter& out) const;

  std::array<Content, slot_count> contents_{};
};

}  // namespace advsim::tmds
