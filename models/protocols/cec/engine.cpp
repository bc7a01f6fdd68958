#include "advsim/models/protocols/cec/engine.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/cec/findings.hpp"

namespace advsim {

CecEngine::CecEngine(Time since, std::optional<Clock> clock)
    : clock_(clock), follower_(since), line_{true, since}, now_(since) {}

void CecEngine::send(Time now, CecRequest request) {
  advance_to(now);
  initiator_.begin(now, std::move(request));
}

void CecEngine::sense(Time now, bool level) {
  advance_to(now);
  sensed_ = level;
  resolve();
}

Time CecEngine::next_event() const {
  const Time due = std::min({edge_due(), follower_.next_event(), initiator_.next_event(line_)});
  if (due == never) return never;
  const Time time = std::max(due, now_);
  return clock_ ? clock_->edge(clock_->edges_before(time)) : time;
}

void CecEngine::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    now_ = time;
    fire();
    resolve();
  }
  now_ = std::max(now_, now);
}

void CecEngine::fire() {
  follower_.set_own_frame(initiator_.sending());
  if (edge_due() <= now_) {
    take_edge();
  } else if (follower_.next_event() <= now_) {
    follower_.fire(now_, line_.high);
  } else {
    take_result(initiator_.fire(now_, line_));
  }
  follower_.received.move_to(received);
  follower_.findings.move_to(findings);
}

void CecEngine::take_edge() {
  const Time edge = level_since_;
  line_.high = level_;
  if (line_.high) {
    // A low that is longer than any bit has no start of a last bit to count from.
    if (edge - line_.free_from > timing::cec::start_period.at(Corner::max)) line_.free_from = edge;
    follower_.rose(now_, edge);
  } else {
    line_.free_from = edge;
    follower_.fell(now_, edge);
    take_result(initiator_.fell(now_, edge));
  }
}

void CecEngine::take_result(std::optional<CecResult> result) {
  if (!result) return;
  if (result->outcome == CecOutcome::line_stuck) {
    findings.push(rules::cec_line_stuck(
        now_,
        "a frame was given up: the line stayed low for " + format_time(timing::cec::stuck_after),
        "check the pull-up, and that each pull signal is false while its device is idle"));
  }
  results.push(std::move(*result));
}

void CecEngine::resolve() {
  const bool level = sensed_ && !pulls();
  if (std::exchange(level_, level) != level) level_since_ = now_;
}

}  // namespace advsim
