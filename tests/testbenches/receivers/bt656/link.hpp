#pragma once

#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/testbenches/receivers/bt656/receiver.hpp"
#include "tests/testbenches/receivers/video/capture.hpp"

namespace advsim::test {

/// What a pixel port is given.
struct Bt656Job {
  std::vector<VideoLine> lines;
  std::vector<Stamped<Bt656Settings>> changes{{1, {true, true, true}}};

  /// In the middle of a line.
  void change_during(std::size_t line, Bt656Settings settings) {
    changes.push_back({lines[line].clock.at(100), settings});
  }

  /// Through a port and a receiver, with no SystemC.
  Capture run(Level level, Corner corner = Corner::typ) const {
    Bt656Port port(corner);
    Bt656Receiver receiver;
    port.watch(level);
    for (const auto& change : changes) port.put(change);
    for (const VideoLine& line : lines) port.put(line);

    Capture capture;
    const auto receive = [&](const auto& item) { receiver.put(item); };
    for (Time now = 0; now != never; now = std::min(port.next_event(), receiver.next_event())) {
      port.advance_to(now);
      port.lines.drain(receive);
      port.words.drain(receive);
      port.pins.drain(receive);
      capture.take(receiver, now);
    }
    return capture;
  }
};

/// Six small frames with ancillary packets. LLC changes its polarity and rate in the second, and
/// the pins are tri-stated for part of the fourth.
inline Bt656Job eventful_bt656_job() {
  Bt656Job job{make_lines(small(), 6, microseconds(30), 1, 0.06)};
  for (const int line : {1, 21, 24, 29}) job.lines[line].ancillary = ancillary_packet(line);
  job.change_during(20, {true, true, true, true, false});
  job.change_during(22, {true, true, true, false, true});
  job.change_during(29, {true, true, true, true, true});
  job.change_during(30, {true, true, true, false, false});
  job.change_during(55, {true, false, true});
  job.change_during(58, {true, true, true});
  return job;
}

}  // namespace advsim::test
