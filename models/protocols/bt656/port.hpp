#pragma once

#include <algorithm>

#include "advsim/models/core/fault_schedule.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/video_line.hpp"
#include "advsim/models/protocols/bt656/settings.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"
#include "advsim/models/protocols/bt656/waveform.hpp"

namespace advsim {

/// The 8-bit pixel port: frames each line as BT.656 and clocks it out.
class Bt656Port {
 public:
  explicit Bt656Port(SeededCorner corner = Corner::typ) : corner_(corner) {}

  /// Turns on the outbox of one level. A level that nobody watches costs nothing.
  void watch(Level level);
  bool watched() const { return watch_lines_ || watch_words_ || watch_pins_; }

  /// Before `line.clock.start`. A line that overlaps the one before it is left out.
  void put(VideoLine line);
  void put(const Stamped<Bt656Settings>& settings);

  /// A short or long line, or a corrupt timing code. Throws InputError.
  void inject(const Fault& fault);

  Time next_event() const {
    return std::min({next_decision_, in_flight_.next_due(), word_wave_.edges.next_due(),
                     pin_wave_.edges.next_due()});
  }

  void advance_to(Time now) {
    while (next_decision_ <= now && next_decision_ != never) decide();
    while (!in_flight_.empty() && in_flight_.next_due() <= now) lines.push(in_flight_.pop().value);
    move_due(word_wave_.edges, words, now);
    move_due(pin_wave_.edges, pins, now);
  }

  /// What `pins` has yet to give of the line in hand. An owner that plays edges at their times may
  /// take them from here, and is then spared their events.
  PinEdges& planned_pins() { return pin_wave_.edges.packed; }

  Outbox<Bt656Line> lines;
  Outbox<Stamped<Bt656Bus>> words;
  Outbox<Stamped<Bt656Bus>> pins;
  Outbox<Finding> findings;

 private:
  static void move_due(Bt656Edges& edges, Outbox<Stamped<Bt656Bus>>& outbox, Time now) {
    while (!edges.empty() && edges.next_due() <= now) outbox.push(edges.pop());
  }

  void decide();
  void plan_next_decision();
  std::vector<std::uint8_t> frame(const VideoLine& line);
  std::vector<std::uint8_t> frame_with_faults(VideoLine line);
  int code_copies(const VideoLine& line) const;
  void send(const LineClock& clock, std::vector<std::uint8_t> bytes);

  SeededCorner corner_;
  bool watch_lines_ = false;
  bool watch_words_ = false;
  bool watch_pins_ = false;

  Timeline<Bt656Settings> settings_;
  Schedule<VideoLine> waiting_;
  FaultSchedule length_faults_;
  FaultSchedule code_faults_;
  Time busy_until_ = 0;
  Time next_decision_ = never;
  bool data_driven_ = false;
  bool llc_driven_ = false;

  Schedule<Bt656Line> in_flight_;
  Bt656Waveform word_wave_;
  Bt656Waveform pin_wave_{corner_};
};

}  // namespace advsim
