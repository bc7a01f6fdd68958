#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/adv7480/tmds/span.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim::tmds {

using Planes = std::array<std::vector<std::uint8_t>, 3>;

struct Outputs {
  Outbox<hdmi::Line> lines;  ///< Pass these on before the events of the same instant.
  Outbox<hdmi::Event> events;
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;
};

/// Takes the receiver's results with their times at the pins, and holds each for the fixed latency.
class Reporter {
 public:
  /// Reports a status field, if it has changed.
  void set(Time time, const Field& field, int value);
  void set_infoframe_byte(Time time, int address, std::uint8_t value);
  /// Reports one event on the raw bit of an edge interrupt.
  void pulse(Time time, const Field& field) { readback_at(time).set(field, 1); }

  void event(hdmi::Event::Kind kind, Instant at, const hdmi::Packet& packet = {});
  void line(hdmi::Line&& line);
  void finding(Finding finding);

  /// Buffers of `width` bytes, with whatever they last held.
  Planes planes(int width);
  void recycle(Planes&& planes);

  /// A reset at `time` wipes what is then on its way, findings apart.
  void expect_reset(Time time) { last_reset_.set({time, time}); }

  Time next_due() const;
  void release(Time now, Outputs& outputs);

 private:
  Readback& readback_at(Time time);

  adv7480::RegisterBytes status_;
  Schedule<hdmi::Line> lines_;
  Schedule<hdmi::Event> events_;
  std::deque<Stamped<Readback>> readback_;
  Schedule<Finding> findings_;
  std::vector<Planes> spare_;
  Timeline<Time> last_reset_{-1};
};

}  // namespace advsim::tmds
