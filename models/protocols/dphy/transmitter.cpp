#include "advsim/models/protocols/dphy/transmitter.hpp"

#include <utility>

#include "advsim/models/protocols/dphy/waveform.hpp"

namespace advsim {

namespace {

constexpr Clock idle_clock{27'000'000};
constexpr Time idle_span = microseconds(4);

// An idle span may grow to twice its length to meet a line, so that line must be known by then.
static_assert(2 * idle_span < dphy_lead);

void add_changes(const LanePlan& plan, const LineClock& clock, int lane,
                 Schedule<DphyEvent>& events) {
  LaneState state = plan.initial.state;
  for (const LanePlan::Change& change : plan.changes) {
    if (std::exchange(state, change.to.state) == change.to.state) continue;
    const Time time = clock.at(change.cycle);
    events.push(time, {time, time, {}, lane, state});
  }
}

}  // namespace

void DphyTransmitter::watch(Level level) {
  watch_events_ |= level == Level::tlm;
  watch_words_ |= level == Level::word;
  watch_pins_ |= level == Level::pins;
  planner_.faults.watch(level);
}

void DphyTransmitter::put(DphyLine line) {
  const Time start = line.clock.start;
  waiting_.push(start, std::move(line));
  find_next_span();
}

void DphyTransmitter::put(const Stamped<DphySettings>& settings) {
  settings_.set(settings);
  find_next_span();
}

void DphyTransmitter::find_next_span() {
  while (waiting_.next_due() < busy_until_) waiting_.pop();
  next_span_ = planner_.needs_clock(busy_until_)
                   ? busy_until_
                   : std::min(waiting_.next_due(), std::max(settings_.next_change(), busy_until_));
}

void DphyTransmitter::begin_span() {
  const Time start = next_span_;
  const Time next_line = waiting_.next_due();
  if (next_line == start) {
    send(waiting_.pop().value);
  } else {
    // Whole cycles fill the gap before a line, so the clock runs into it with no short pulse.
    busy_until_ = next_line - start < 2 * idle_span ? next_line : start + idle_span;
    const int cycles = static_cast<int>(idle_clock.edges_before(busy_until_ - start + 1)) - 1;
    if (cycles > 0) send({{start, busy_until_, cycles}, idle_clock.numerator(), {}});
  }
  find_next_span();
}

void DphyTransmitter::send(DphyLine line) {
  busy_until_ = line.clock.end;
  const DphySettings& settings = settings_.at(line.clock.start);
  DphySpan span = planner_.plan(std::move(line), settings, findings);
  if (watch_words_ || watch_pins_) {
    const DphyWaveform waveform(span, lanes_);
    if (watch_words_) waveform.add_words(word_edges_);
    if (watch_pins_) waveform.add_pins(corner_, pin_edges_);
  }
  if (watch_events_) add_events(span);
}

void DphyTransmitter::add_events(DphySpan& span) {
  add_changes(span.clock_plan, span.clock, clock_lane, in_flight_);
  for (int lane = 0; lane < lanes_; ++lane) {
    add_changes(span.data_plan, span.clock, lane, in_flight_);
  }
  for (Burst& burst : span.bursts) {
    const Time end = span.clock.at(burst.end_cycle);
    in_flight_.push(end, {span.clock.at(burst.first_cycle), end, std::move(burst.bytes), 0,
                          LaneState::stop, span.lanes, span.map, burst.sync != hs_sync_byte});
  }
}

}  // namespace advsim
