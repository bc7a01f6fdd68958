#pragma once

#include <algorithm>

#include "advsim/testbenches/receivers/video/field_weaver.hpp"

namespace advsim {

/// What the receivers of both ports share: their outputs, and when these appear.
///
/// Each output is stamped with an instant that all three levels can see, and appears `latency`
/// after the instant that decided it. That is longer than any line, so a line that arrives at its
/// end is still in time, and the level makes no difference.
class VideoReceiver {
 public:
  static constexpr Time latency = microseconds(250);

  Time next_event() const {
    return std::min({frames_.next_due(), ancillary_.next_due(), findings_.next_due()});
  }

  void advance_to(Time now) {
    release(frames_, frames, now);
    release(ancillary_, ancillary, now);
    release(findings_, findings, now);
  }

  /// Takes back a frame that has been used. Its buffer is filled again, which saves page faults.
  void recycle(Frame&& frame) { weaver_.recycle(std::move(frame.data)); }

  Outbox<Frame> frames;
  Outbox<AncillaryPacket> ancillary;
  Outbox<Finding> findings;

 protected:
  void publish(Finding finding) {
    const Time due = finding.time + latency;
    findings_.push(due, std::move(finding));
  }

  void publish(AncillaryPacket packet) {
    const Time due = packet.time + latency;
    ancillary_.push(due, std::move(packet));
  }

  /// Publishes what the weaver made of the input at `time`.
  void publish_woven(Time time) {
    weaver_.frames.drain([&](Frame&& frame) { frames_.push(time + latency, std::move(frame)); });
    weaver_.findings.drain([&](Finding&& finding) { publish(std::move(finding)); });
  }

  FieldWeaver weaver_;

 private:
  template <class T>
  static void release(Schedule<T>& schedule, Outbox<T>& outbox, Time now) {
    while (!schedule.empty() && schedule.next_due() <= now) outbox.push(schedule.pop().value);
  }

  Schedule<Frame> frames_;
  Schedule<AncillaryPacket> ancillary_;
  Schedule<Finding> findings_;
};

}  // namespace advsim
