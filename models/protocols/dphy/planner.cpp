#include "advsim/models/protocols/dphy/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/dphy/counts.hpp"
#include "advsim/models/protocols/dphy/findings.hpp"

namespace advsim {

namespace {

bool powered(const DphySettings& settings) { return settings.phy_powered && !settings.in_reset; }

bool in_service(const DphySettings& settings, LaneForce force) {
  return powered(settings) && settings.transmitter_on && force == LaneForce::none;
}

bool awake(const DphySettings& settings, LaneForce force) {
  return in_service(settings, force) || (powered(settings) && force == LaneForce::stop_state);
}

}  // namespace

bool DphyPlanner::needs_clock(Time time) const {
  return core_settling_ || clock_goal_ == Rest::running || !clock_.rests_at(clock_goal_, time) ||
         !data_.rests_at(data_goal_, time);
}

void DphyPlanner::choose_goals(const DphySettings& settings, Time time) {
  if (!settings.core_powered) {
    core_ready_at_ = never;
  } else if (core_ready_at_ == never) {
    core_ready_at_ = time + core_settling;
  }
  core_settling_ = settings.core_powered && time < core_ready_at_;

  data_goal_ = awake(settings, settings.data_force) ? Rest::stop : Rest::low;
  clock_goal_ = awake(settings, settings.clock_force) ? Rest::stop : Rest::low;
  if (in_service(settings, settings.clock_force) && time >= core_ready_at_) {
    clock_goal_ = Rest::running;
  }
}

DphySpan DphyPlanner::plan(DphyLine line, const DphySettings& settings, Outbox<Finding>& findings) {
  const LineClock clock = line.clock;
  const DphySettings counts = settings.automatic
                                  ? automatic_counts(line.nominal_byte_rate, settings)
                                  : obeyed_counts(settings);
  choose_goals(settings, clock.start);

  DphySpan span;
  span.clock = clock;
  span.lanes = line.lanes > 0 ? std::min(line.lanes, lanes_) : lanes_;
  if (settings.map.is_permutation(lanes_)) span.map = settings.map;
  if (clock_goal_ == Rest::running && clock_.rests_at(Rest::running, clock.start) &&
      in_service(settings, settings.data_force) && data_.rests_at(Rest::stop, clock.start)) {
    place_packets(line, counts, span, findings);
  } else {
    streaming_ = false;
  }

  if (!powered(settings)) {
    span.clock_plan = clock_.switch_off();
    span.data_plan = data_.switch_off();
    return span;
  }

  const bool was_running = clock_.heading() == Rest::running;
  span.clock_plan = clock_.run(clock, clock_goal_, counts);
  span.data_plan = data_.run(clock, data_goal_, counts);
  if (!counts.automatic && was_running != (clock_.heading() == Rest::running)) {
    const auto use = was_running ? CountChecker::Use::clock_stop : CountChecker::Use::clock_start;
    checker_.check(use, counts, clock, line.nominal_byte_rate, findings);
  }
  return span;
}

void DphyPlanner::place_packets(DphyLine& line, const DphySettings& counts, DphySpan& span,
                                Outbox<Finding>& findings) {
  const BurstShape shape = burst_shape(counts);
  span.bursts.reserve(line.packets.size());
  int cycle = 0;
  int wanted = 0;
  for (DphyPacket& packet : line.packets) {
    if (packet.opens_stream) {
      streaming_ = true;
      overflow_told_ = false;
    }
    if (!streaming_ || packet.bytes.empty()) continue;
    Burst burst{cycle, 0, std::move(packet.bytes), shape};
    if (faults.due(line.clock.start)) {
      faults.strike(span, static_cast<int>(&packet - line.packets.data()), burst, findings);
      if (burst.bytes.empty()) continue;
    }
    burst.end_cycle = cycle + burst.cycles(span.lanes);
    const int pitch = burst.end_cycle - cycle + counts.ths_exit;
    wanted += pitch;
    if (cycle + pitch > line.clock.cycles) continue;
    span.bursts.push_back(std::move(burst));
    cycle += pitch;
  }
  if (wanted == 0) return;

  if (!counts.automatic) {
    checker_.check(CountChecker::Use::burst, counts, line.clock, line.nominal_byte_rate, findings);
  }
  if (wanted > cycle && !std::exchange(overflow_told_, true)) {
    findings.push(rules::dphy_overflow(
        line.clock.start,
        fmt::format("a line's packets need {} byte clocks and the line has {}: data were dropped",
                    wanted, line.clock.cycles),
        fmt::format("shorten TLPX, THSPREP, THSZEROS, THSTRAIL or THSEXIT, which add {} byte "
                    "clocks to every packet",
                    shape.cycles(0) - 1 + counts.ths_exit)));
  }
}

}  // namespace advsim
