#include "advsim/models/adv7480/tmds/clock_monitor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "advsim/models/adv7480/tmds/findings.hpp"

namespace advsim::tmds {

namespace {

namespace io = adv7480::io;
namespace hdmi_map = adv7480::hdmi_map;

/// 286 us. One count is then 0.447 of TMDSFREQ's unit, so a clock that is a whole number of units
/// reads exactly.
constexpr std::int64_t gate_crystal_periods = 8192;
constexpr std::int64_t block_edges = 1024;

// The limits, with the 0.5 % that VESA allows a source.
constexpr std::int64_t highest_hertz = 162'810'000;
constexpr std::int64_t lowest_hertz = 9'950'000;

constexpr int new_frequency_step = 64;
constexpr int lone_edges_of_a_slow_clock = 8;

constexpr const char* slow_clock_remedy = "send a mode of 25 MHz or more, and check the time unit";

}  // namespace

Span ClockMonitor::take(const Span& span, Reporter& out) {
  const Time time = span.time();
  if (state_ == State::idle) {
    state_ = State::measuring;
    start(time);
  } else if (edges_ % block_edges == 0) {
    end_block(time, out);
  }
  if (time >= gate_end_) end_gate(time, out);

  const Span taken = span.first(std::min(span.count, block_edges - edges_ % block_edges))
                         .unbroken(longest_clock_period)
                         .before(gate_end_);
  edges_ += taken.count;
  last_edge_ = taken.time(taken.count - 1);
  return taken;
}

void ClockMonitor::start(Time time) {
  edges_ = 0;
  block_start_ = time;
  last_block_ = 0;
  gate_crystal_edge_ = crystal.edges_before(time);
  gate_end_ = crystal.edge(gate_crystal_edge_);
  gate_first_edge_ = -1;
}

void ClockMonitor::end_block(Time time, Reporter& out) {
  out.set(time, io::TMDS_CLK_A_RAW, 1);
  const Time length = time - block_start_;
  if (last_block_ != 0 && std::abs(length - last_block_) * 100 > last_block_) {
    out.finding(rules::tmds_clock_change(
        time, fmt::format("{} TMDS clocks took {} after {}, so the PLL starts again", block_edges,
                          format_time(length), format_time(last_block_))));
    out.pulse(time, io::VCLK_CHNG_RAW);
    enter(State::measuring, time, out);
    start(time);
    return;
  }
  block_start_ = time;
  last_block_ = length;
}

void ClockMonitor::end_gate(Time time, Reporter& out) {
  const std::int64_t first_edge = std::exchange(gate_first_edge_, edges_);
  gate_crystal_edge_ += gate_crystal_periods;
  gate_end_ = crystal.edge(gate_crystal_edge_);
  if (first_edge < 0) return;

  const std::int64_t hertz = (edges_ - first_edge) * crystal.numerator() / gate_crystal_periods;
  // A count one up or down must not make the register flicker.
  const std::int64_t millionths = hertz * 128;
  if (state_ == State::measuring || std::abs(millionths - frequency_ * 1'000'000LL) > 950'000) {
    frequency_ =
        static_cast<int>(std::min<std::int64_t>((millionths + 500'000) / 1'000'000, 0xFFFF));
  }
  out.set(time, io::TMDS_CLK_A_RAW, 1);
  out.set(time, hdmi_map::TMDSFREQ, frequency_);
  if (std::abs(frequency_ - announced_) >= new_frequency_step) {
    announced_ = frequency_;
    out.pulse(time, io::NEW_TMDS_FRQ_RAW);
  }

  if (hertz >= lowest_hertz && hertz <= highest_hertz) {
    // A clock right on a limit would otherwise lock and unlock at every gate.
    const bool marginal = hertz < lowest_hertz + 10'000 || hertz > highest_hertz - 10'000;
    if (state_ != State::refused || !marginal) enter(State::locked, time, out);
    return;
  }
  if (state_ == State::refused) return;
  enter(State::refused, time, out);
  const std::string measured =
      fmt::format("the TMDS clock is {:.2f} MHz", static_cast<double>(hertz) / 1e6);
  out.finding(hertz > highest_hertz
                  ? rules::tmds_clock_high(time, measured + ", over the limit of 162 MHz",
                                           "send 1080p60, UXGA or less, at 8 bits a colour")
                  : rules::tmds_clock_low(time, measured + ", under the limit of 10 MHz",
                                          slow_clock_remedy));
}

void ClockMonitor::enter(State state, Time time, Reporter& out) {
  state_ = state;
  out.set(time, hdmi_map::TMDS_PLL_LOCKED, locked());
  out.set(time, io::TMDSPLL_LCK_A_RAW, locked());
}

void ClockMonitor::stop(Time time, Reporter& out) {
  if (state_ == State::idle) return;
  lone_edges_ = edges_ == 1 ? std::min(lone_edges_, lone_edges_of_a_slow_clock) + 1 : 0;
  const bool slow = lone_edges_ == lone_edges_of_a_slow_clock;
  if (slow) {
    out.finding(rules::tmds_clock_low(
        time, "the TMDS clock is below 1 MHz, under the limit of 10 MHz", slow_clock_remedy));
  }
  if (slow || frequency_ != 0 || edges_ > block_edges) out.pulse(time, io::VCLK_CHNG_RAW);
  enter(State::idle, time, out);
  frequency_ = announced_ = 0;
  out.set(time, hdmi_map::TMDSFREQ, 0);
  out.set(time, io::TMDS_CLK_A_RAW, 0);
}

}  // namespace advsim::tmds
