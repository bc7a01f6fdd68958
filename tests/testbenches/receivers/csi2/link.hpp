#pragma once

#include "advsim/models/protocols/csi2/transmitter.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"
#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "tests/models/protocols/dphy/settings.hpp"
#include "tests/testbenches/receivers/video/capture.hpp"

namespace advsim::test {

/// By then the lanes are up.
inline constexpr Time link_ready = microseconds(1200);

/// The core comes up last, so that the clock lane starts on the clock of the first line.
inline std::vector<Stamped<DphySettings>> power_up(const VideoLine& first) {
  const DphySettings on = dphy_on(first.progressive);
  DphySettings no_core = on;
  no_core.core_powered = false;
  return {{1, no_core}, {first.clock.start - DphyPlanner::core_settling - microseconds(4) + 1, on}};
}

/// What a packet layer and its D-PHY are given.
struct Csi2Job {
  std::vector<VideoLine> lines;
  std::vector<Stamped<Csi2Settings>> csi2_changes{{1, {true, 0, 0x30, 2, 3, true, false, false}}};
  std::vector<Stamped<DphySettings>> dphy_changes = power_up(lines.at(0));
  Csi2ReceiverOptions options{};

  Time end() const { return lines.back().clock.end + VideoReceiver::latency; }

  /// Changes both blocks' settings in the middle of a line.
  template <class Change>
  void change_during(std::size_t line, Change change) {
    Csi2Settings csi2 = csi2_changes.back().value;
    DphySettings dphy = dphy_changes.back().value;
    change(csi2, dphy);
    csi2_changes.push_back({lines[line].clock.at(100), csi2});
    dphy_changes.push_back({lines[line].clock.at(100), dphy});
  }

  /// A D-PHY that has been given all that it will send.
  DphyTransmitter loaded_phy(Level level, Corner corner = Corner::typ) const {
    Csi2Transmitter packets;
    DphyTransmitter phy(corner, options.lanes);
    phy.watch(level);
    for (const auto& change : csi2_changes) packets.put(change);
    for (const auto& change : dphy_changes) phy.put(change);
    for (const VideoLine& line : lines) packets.put(line);
    packets.advance_to(end());
    packets.lines.drain([&](DphyLine&& line) { phy.put(std::move(line)); });
    return phy;
  }

  /// Through to a receiver, with no SystemC.
  Capture run(Level level, Corner corner = Corner::typ) const {
    DphyTransmitter phy = loaded_phy(level, corner);
    Csi2Receiver receiver(options);
    Capture capture;
    const auto receive = [&](const auto& item) { receiver.put(item); };
    for (Time now = 0; now < end(); now = std::min(phy.next_event(), receiver.next_event())) {
      phy.advance_to(now);
      phy.events.drain(receive);
      phy.words.drain(receive);
      phy.pins.drain(receive);
      phy.findings.drain([&](const Finding& finding) { capture.add(now, finding); });
      capture.take(receiver, now);
    }
    return capture;
  }
};

/// Small frames with ancillary packets. The channel, checksum and a count change in the second, and
/// the transmitter is turned off and on again in the fourth.
inline Csi2Job eventful_csi2_job(int lanes = 1) {
  Csi2Job job{make_lines(small(), 14, link_ready, 1, 0.01)};
  job.options.lanes = lanes;
  for (const int line : {18, 21, 25, 33}) job.lines[line].ancillary = ancillary_packet(line);
  job.change_during(21, [](Csi2Settings& csi2, DphySettings& dphy) {
    csi2.virtual_channel = 3;
    csi2.checksum = false;
    dphy.ths_zero = 9;
  });
  for (const bool on : {false, true}) {
    job.change_during(on ? 60 : 56, [on](Csi2Settings& csi2, DphySettings& dphy) {
      csi2.enabled = dphy.transmitter_on = on;
    });
  }
  return job;
}

}  // namespace advsim::test
