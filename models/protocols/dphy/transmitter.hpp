#pragma once

#include <algorithm>

#include "advsim/models/core/corner.hpp"
#include "advsim/models/core/level.hpp"
#include "advsim/models/protocols/dphy/pin_levels.hpp"
#include "advsim/models/protocols/dphy/planner.hpp"

namespace advsim {

/// A clock lane and its data lanes. The byte clock is that of the lines, or 27 MHz between them.
/// Settings act from the next line, or within 8 us while no lines flow.
class DphyTransmitter {
 public:
  explicit DphyTransmitter(SeededCorner corner = Corner::typ, int lanes = 1)
      : corner_(corner), lanes_(checked_lanes(lanes)), planner_(lanes) {}

  /// Turns on the outbox of one level. A level that nobody watches costs nothing.
  void watch(Level level);

  /// At least `dphy_lead` ahead. A line that overlaps the one before it is left out.
  void put(DphyLine line);
  void put(const Stamped<DphySettings>& settings);

  /// A fault strikes the bursts of the lines that start from its time on. One of the packet layer
  /// needs `damage`. Throws InputError.
  void inject(const Fault& fault, PacketDamage damage = nullptr) {
    planner_.faults.add(fault, damage);
  }

  Time next_event() const {
    return std::min(
        {next_span_, in_flight_.next_due(), word_edges_.next_due(), pin_edges_.next_due()});
  }

  void advance_to(Time now) {
    while (next_span_ <= now && next_span_ != never) begin_span();
    while (!pin_edges_.empty() && pin_edges_.next_due() <= now) {
      const PinEdge edge = pin_edges_.pop();
      pins.push({edge.time, dphy_levels::unpack(edge.levels)});
    }
    while (!word_edges_.empty() && word_edges_.next_due() <= now) words.push(word_edges_.pop());
    while (!in_flight_.empty() && in_flight_.next_due() <= now) events.push(in_flight_.pop().value);
  }

  /// What `pins` has yet to give of the line in hand. An owner that plays edges at their times may
  /// take them from here, and is then spared their events.
  PinEdges& planned_pins() { return pin_edges_; }

  Outbox<DphyEvent> events;
  Outbox<Stamped<Ppi>> words;
  Outbox<Stamped<DphyPins>> pins;
  Outbox<Finding> findings;

 private:
  void find_next_span();
  void begin_span();
  void send(DphyLine line);
  void add_events(DphySpan& span);

  SeededCorner corner_;
  int lanes_;
  bool watch_events_ = false;
  bool watch_words_ = false;
  bool watch_pins_ = false;

  Timeline<DphySettings> settings_;
  Schedule<DphyLine> waiting_;
  DphyPlanner planner_;
  Time busy_until_ = 0;
  Time next_span_ = never;

  Schedule<DphyEvent> in_flight_;
  Schedule<Ppi> word_edges_;
  PinEdges pin_edges_;
};

}  // namespace advsim
