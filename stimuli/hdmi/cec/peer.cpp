#include "advsim/stimuli/hdmi/cec/peer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

void require_drawable(const char* bit, Time low, Time period) {
  constexpr Time least = 3 * timing::cec::filter;
  if (low >= least && period - low >= least) return;
  throw InputError(fmt::format("a CEC {} bit must be low and high for {} each, not {} of {} low",
                               bit, format_time(least), format_time(low), format_time(period)));
}

}  // namespace

CecPeer::CecPeer(int logical_address) {
  if (logical_address < 0 || logical_address > cec::broadcast) {
    throw InputError(fmt::format("a CEC logical address is 0 to 15, not {}", logical_address));
  }
  engine_.listen({static_cast<std::uint16_t>(1 << logical_address)});
}

void CecPeer::send_request(Time at, CecRequest request) {
  if (request.frame.empty()) throw InputError("a CEC frame needs at least its header");
  const CecWaveform& shape = request.waveform;
  require_drawable("start", shape.start_low, shape.start_period);
  require_drawable("0", shape.zero_low, shape.bit_period);
  require_drawable("1", shape.one_low, shape.bit_period);
  if (const Time sample = timing::cec::sample.at(Corner::typ); shape.bit_period <= sample) {
    throw InputError("a CEC bit must last past its sampling time, " + format_time(sample));
  }
  waiting_.push(at, std::move(request));
}

void CecPeer::hold_low(Time at, Time duration) {
  if (duration <= 0) throw InputError("the CEC line can be held low only for a time above 0");
  holds_.push(at, 1);
  holds_.push(at + duration, -1);
}

void CecPeer::sense(Time now, bool level) {
  advance_to(now);
  engine_.sense(now, level);
}

Time CecPeer::next_event() const {
  const Time start = engine_.busy() ? never : std::max(waiting_.next_due(), free_at_);
  return std::min({start, holds_.next_due(), engine_.next_event()});
}

void CecPeer::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    engine_.advance_to(time);
    engine_.received.move_to(received);
    engine_.findings.move_to(findings);
    take_results();
    if (holds_.next_due() <= time) holding_ += holds_.pop().value;
    if (!engine_.busy() && waiting_.next_due() <= time) {
      request_ = waiting_.pop().value;
      resends_ = 0;
      engine_.send(time, request_);
    }
  }
}

void CecPeer::take_results() {
  for (CecResult& result : engine_.results.take_all()) {
    free_at_ = result.time;
    if (result.outcome == CecOutcome::arbitration_lost && resends_++ < most_resends) {
      engine_.send(result.time, request_);
    }
    results.push(std::move(result));
  }
}

}  // namespace advsim
