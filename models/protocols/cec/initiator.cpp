#include "advsim/models/protocols/cec/initiator.hpp"

#include <algorithm>
#include <utility>

namespace advsim::cec {

namespace {

bool is_cdc(const CecFrame& frame) {
  constexpr std::uint8_t cdc_opcode = 0xF8;
  return frame.size() > 1 && destination_of(frame[0]) == broadcast && frame[1] == cdc_opcode;
}

}  // namespace

void Initiator::begin(Time now, CecRequest request) {
  request_ = std::move(request);
  busy_ = true;
  asked_at_ = now;
  nacks_ = 0;
  line_errors_ = 0;
}

void Initiator::cancel() {
  request_.retries = 0;
  busy_ = sending();
}

Time Initiator::signal_free_time() const {
  int periods = timing::cec::free_before_new_initiator;
  if (sent_last_) {
    periods = nacks_ + line_errors_ > 0 ? timing::cec::free_before_retry
                                        : timing::cec::free_before_next_frame;
  }
  return request_.waveform.signal_free.value_or(periods * timing::cec::bit_period.at(Corner::typ));
}

Time Initiator::next_event(const Line& line) const {
  if (!busy_) return never;
  if (sending()) return std::min({release_at_, sample_at_, ends_at_});
  if (line.high) return std::max(asked_at_, line.free_from + signal_free_time());
  return std::max(asked_at_, line.free_from) + timing::cec::stuck_after;
}

std::optional<CecResult> Initiator::fire(Time now, const Line& line) {
  if (!sending()) {
    if (!line.high) return finish(now, CecOutcome::line_stuck);
    sent_last_ = true;
    refused_ = false;
    bit_ = start_bit;
    begin_bit(now);
  } else if (release_at_ <= now) {
    release_at_ = never;
  } else if (sample_at_ <= now) {
    return sample(now, line.high);
  } else {
    return line.high ? end_bit(now, now) : overridden(now);
  }
  return std::nullopt;
}

std::optional<CecResult> Initiator::fell(Time now, Time edge) {
  if (!sending()) {
    sent_last_ = false;
    return std::nullopt;
  }
  if (edge <= began_at_) return std::nullopt;
  // A rival with a faster clock begins the next bit for both, which keeps arbitration in step.
  const TimingRow& period = bit_ == start_bit ? timing::cec::start_period : timing::cec::bit_period;
  return edge - began_at_ >= period.at(Corner::min) ? end_bit(now, edge) : overridden(now);
}

bool Initiator::bit_value() const {
  const std::size_t block = bit_ / bits_per_block;
  const int place = bit_ % bits_per_block;
  if (place == eom_bit) return request_.waveform.eom && block + 1 == request_.frame.size();
  return place == ack_bit || (request_.frame[block] << place & 0x80) != 0;
}

// CDC devices may share address 15, so their arbitration runs on through the physical address.
bool Initiator::arbitrating() const {
  return bit_ < (is_cdc(request_.frame) ? 3 * bits_per_block + eom_bit : 4);
}

void Initiator::begin_bit(Time edge) {
  const CecWaveform& shape = request_.waveform;
  began_at_ = edge;
  sample_at_ = never;
  ends_at_ = edge + (bit_ == start_bit ? shape.start_period : shape.bit_period);
  if (bit_ == start_bit) {
    release_at_ = edge + shape.start_low;
  } else if (bit_value()) {
    release_at_ = edge + shape.one_low;
    sample_at_ =
        std::max(edge + timing::cec::sample.at(Corner::typ), release_at_ + 2 * timing::cec::filter);
  } else {
    release_at_ = edge + shape.zero_low;
  }
}

std::optional<CecResult> Initiator::sample(Time now, bool high) {
  sample_at_ = never;
  if (bit_ % bits_per_block == ack_bit) {
    refused_ = high != (destination_of(request_.frame[0]) == broadcast);
  } else if (!high) {
    return overridden(now);
  }
  return std::nullopt;
}

std::optional<CecResult> Initiator::end_bit(Time now, Time edge) {
  if (refused_) {
    ++nacks_;
    return fail(now);
  }
  if (++bit_ == static_cast<int>(request_.frame.size()) * bits_per_block) {
    return finish(now, CecOutcome::sent);
  }
  begin_bit(edge);
  return std::nullopt;
}

std::optional<CecResult> Initiator::overridden(Time now) {
  if (arbitrating()) {
    sent_last_ = false;
    return finish(now, CecOutcome::arbitration_lost);
  }
  ++line_errors_;
  return fail(now);
}

std::optional<CecResult> Initiator::fail(Time now) {
  if (nacks_ + line_errors_ > request_.retries) return finish(now, CecOutcome::out_of_retries);
  leave_line();
  return std::nullopt;
}

CecResult Initiator::finish(Time now, CecOutcome outcome) {
  leave_line();
  busy_ = false;
  return {now, request_.frame, outcome, nacks_, line_errors_};
}

void Initiator::leave_line() { release_at_ = sample_at_ = ends_at_ = never; }

}  // namespace advsim::cec
