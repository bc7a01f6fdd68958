#pragma once

#include <fmt/core.h>

#include <functional>
#include <string_view>

#include "advsim/testbenches/receivers/video/receiver.hpp"
#include "tests/testbenches/receivers/video/raster.hpp"

namespace advsim::test {

/// All that a receiver put out.
struct Capture {
  std::vector<Frame> frames;
  std::vector<AncillaryPacket> packets;
  std::vector<Finding> findings;
  /// The frames and packets with the times at which they appeared, for comparing runs.
  std::vector<std::string> log;
  std::vector<std::string> finding_log;

  static std::size_t digest(const Bytes& bytes) {
    return std::hash<std::string_view>{}(
        {reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }

  void add(Time now, const Frame& frame) {
    frames.push_back(frame);
    log.push_back(fmt::format("{}: frame {}..{} {}x{} {} {:x}", now, frame.start, frame.time,
                              frame.width, frame.height, frame.interlaced, digest(frame.data)));
  }
  void add(Time now, const AncillaryPacket& packet) {
    packets.push_back(packet);
    log.push_back(fmt::format("{}: packet {} {:x}", now, packet.time, digest(packet.bytes)));
  }
  void add(Time now, const Finding& finding) {
    findings.push_back(finding);
    finding_log.push_back(fmt::format("{}: {} {}", now, finding.time, to_string(finding)));
  }

  void take(VideoReceiver& receiver, Time now) {
    receiver.advance_to(now);
    const auto add_now = [&](const auto& item) { add(now, item); };
    receiver.frames.drain(add_now);
    receiver.ancillary.drain(add_now);
    receiver.findings.drain(add_now);
  }

  void take_rest(VideoReceiver& receiver) {
    while (receiver.next_event() != never) take(receiver, receiver.next_event());
  }
};

}  // namespace advsim::test
