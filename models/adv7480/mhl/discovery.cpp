#include "advsim/models/adv7480/mhl/discovery.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/mhl/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim::mhl {

namespace {

constexpr std::size_t wake_edges = timing::cbus::wake_sequence.size() + 1;

/// A source's pull-up lifts the wire until the sink's 1 kohm comes on. That is no pulse.
constexpr Time longest_glitch = microseconds(10);

}  // namespace

const TimingRow& Discovery::expected() const {
  if (edges_ < wake_edges) return *timing::cbus::wake_sequence[edges_ - 1];
  return edges_ == wake_edges ? timing::cbus::wake_to_discovery : timing::cbus::discovery_pulse;
}

Discovery::Verdict Discovery::edge(Time now, bool level, Outbox<Finding>& findings) {
  const Time width = now - std::exchange(last_edge_, now);
  const bool after_pause = level && width >= timing::cbus::wake_to_discovery.at(Corner::min);
  if (edges_ == 0) {
    refused_ = refused_ && !after_pause;
    if (level && !refused_) edges_ = 1;
    return Verdict::pending;
  }
  if (edges_ == 1 && width <= longest_glitch) {
    edges_ = 0;
    return Verdict::pending;
  }
  const TimingRow& row = expected();
  if (row.allows(width)) {
    if (++edges_ < wake_edges + 2 * timing::cbus::pulses_to_connect) return Verdict::pending;
    edges_ = 0;
    return Verdict::connected;
  }
  const Rule& rule = edges_ < wake_edges ? rules::mhl_wake_pulse : rules::mhl_discovery_pulse;
  findings.push(
      rule(now,
           fmt::format("CBUS was {} for {}; a {} lasts from {} to {}", level ? "low" : "high",
                       format_time(width), row.name, format_time(row.at(Corner::min)),
                       format_time(row.at(Corner::max))),
           "correct the source's timing; the sink waits for new wake pulses"));
  // A source that broke off in its wake pulses may be starting again with this edge.
  const bool restart = after_pause && edges_ != wake_edges;
  edges_ = restart ? 1 : 0;
  refused_ = !restart;
  return Verdict::refused;
}

}  // namespace advsim::mhl
