#pragma once

#include "advsim/testbenches/receivers/video/receiver_module.hpp"
#include "tests/testbenches/receivers/video/capture.hpp"

namespace advsim::test {

/// Records what a receiver module puts out, and when.
struct CaptureModule : sc_core::sc_module {
  Capture capture;
  In<Frame> frames{"frames", [this](const Frame& frame) { capture.add(now(), frame); }};
  In<AncillaryPacket> packets{
      "packets", [this](const AncillaryPacket& packet) { capture.add(now(), packet); }};

  CaptureModule(const sc_core::sc_module_name& name, VideoReceiverModule& receiver)
      : sc_module(name) {
    receiver.frames.bind(frames);
    receiver.ancillary.bind(packets);
  }

  static Time now() { return static_cast<Time>(sc_core::sc_time_stamp().value()); }
};

/// Hands each line over 20 us before it starts.
struct LineFeeder : BlockModule {
  Out<VideoLine> video{"video"};
  Schedule<VideoLine> waiting;

  LineFeeder(const sc_core::sc_module_name& name, const std::vector<VideoLine>& lines)
      : BlockModule(name) {
    for (const VideoLine& line : lines) waiting.push(line.clock.start - microseconds(20), line);
  }

  Time step(Time time) override {
    while (waiting.next_due() <= time) video.put(waiting.pop().value);
    return waiting.next_due();
  }
};

inline void run_until(Time end) {
  sc_core::sc_start(sc_core::sc_time::from_value(end) - sc_core::sc_time_stamp());
}

}  // namespace advsim::test
