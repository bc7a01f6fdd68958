#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "advsim/models/adv7480/tmds/receiver.hpp"
#include "advsim/models/core/level.hpp"
#include "tests/models/adv7480/tmds/encoder.hpp"

namespace advsim::test {

Adv7480Settings receiver_on();

/// How words reach the receiver.
struct Link {
  Level level = Level::tlm;
  std::uint64_t cuts = 1;        ///< Seeds the lengths of runs, and how late they come.
  std::array<double, 3> skew{};  ///< Each data pair's delay against the clock, in bits.
  double jitter = 0;             ///< The most that each data edge is moved either way, in bits.
};

/// Calls `put` at each change of a pair, in order of time.
void serialise(const Words& words, Clock clock, Time origin, const Link& link,
               const std::function<void(Time, const TmdsLevels&)>& put);

/// All that a receiver has given out.
struct Recording {
  std::vector<hdmi::Line> lines;
  std::vector<hdmi::Event> events;
  adv7480::RegisterBytes status;
  FindingLog findings;
  /// Each item and the time at which it came, to compare one run with another.
  std::vector<std::string> transcript;
  int mistimed = 0;  ///< Items that did not keep the fixed latency.

  void add(Time now, const hdmi::Line& line);
  void add(Time now, const hdmi::Event& event);
  void add(Time now, const Stamped<Readback>& readback);

  int count(hdmi::Event::Kind kind) const;
  const hdmi::Event& last(hdmi::Event::Kind kind) const;
  /// How often 1 was reported for a one-bit field.
  int raised(const Field& bit) const;
  std::vector<int> infoframe_bytes(int address, int count) const;
  std::string finding_ids() const;

  /// Pixel bytes that differ from pixel_value(), from line `first` on.
  int wrong_bytes(std::size_t first = 0) const;
  /// Lines that do not start where the last ended, or whose numbers do not follow on.
  int torn_lines() const;
  /// The CRC-32 of each whole progressive frame, as R, G, B bytes.
  std::vector<std::uint32_t> frame_crcs() const;

 private:
  std::map<std::array<int, 3>, int> raised_;
};

/// A receiver that is switched on, and what drives it.
class Bench : public Recording {
 public:
  explicit Bench(Link link = {}, const TmdsReceiverOptions& options = {});

  /// Goes on from the last word's clock, with no gap.
  void send(const Words& words, Clock clock = Clock(25'000'000));
  /// With no clock.
  void wait(Time duration = microseconds(150));
  /// They act this long after the next word's edge.
  void configure(const Adv7480Settings& settings, Time delay = 0);

  TmdsReceiver receiver;
  Time now = 0;
  Time next_edge = microseconds(1);

 private:
  void run_until(Time time);
  void send_runs(const Words& words, Clock clock);

  Link link_;
  std::uint64_t draws_ = 0;
};

/// Empty if the transcripts are the same.
std::string first_difference(const Recording& a, const Recording& b);

}  // namespace advsim::test
