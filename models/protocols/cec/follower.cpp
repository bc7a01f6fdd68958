#include "advsim/models/protocols/cec/follower.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/cec/findings.hpp"

namespace advsim::cec {

namespace {

namespace limits = timing::cec;
using Answer = CecListening::Answer;

std::string range_of(const TimingRow& row) {
  return format_time(row.at(Corner::min)) + " to " + format_time(row.at(Corner::max));
}

/// When it is certain that the next edge has not come in time.
Time overdue(Time edge, const TimingRow& period) {
  return edge + period.at(Corner::max) + 2 * limits::filter;
}

}  // namespace

void Follower::fell(Time now, Time edge) {
  const Time period = edge - std::exchange(fell_at_, edge);
  const bool heard = std::exchange(heard_, true);
  if (state_ == State::data && !limits::bit_period.allows(period)) {
    const bool is_short = period < limits::bit_period.at(Corner::min);
    bad_period(now, format_time(period), is_short || listening.signal_long_bits);
    return;
  }
  if (state_ == State::start_bit) {
    if (limits::start_period.allows(period)) {
      begin_frame();
    } else {
      bad_start(now, limits::start_period, format_time(period));
    }
  }
  if (state_ == State::idle) {
    state_ = State::start_bit;
    quiet_for_ = period;
    quiet_known_ = heard;
    sender_before_ = std::exchange(last_sender_, std::nullopt);
    deadline_ = overdue(edge, limits::start_period);
    return;
  }

  deadline_ = overdue(edge, limits::bit_period);
  if (place_ != ack_bit) return;
  accepted_ = false;
  if (own_ || !meant_for_us() || listening.answer == Answer::ignore) return;
  accepted_ = accepts_block(now);
  if (accepted_ != (destination_of(frame_[0]) == broadcast)) {
    release_at_ = edge + limits::zero_low.at(Corner::typ);
  }
}

void Follower::rose(Time now, Time edge) {
  const Time low = edge - fell_at_;
  if (state_ == State::start_bit && !limits::start_low.allows(low)) {
    bad_start(now, limits::start_low, format_time(low));
  }
  if (state_ != State::data) return;
  const bool one = low < limits::sample.at(Corner::typ);
  const TimingRow& row = one ? limits::one_low : limits::zero_low;
  if (!row.allows(low)) {
    note(rules::cec_bit_low(now,
                            fmt::format("a bit read as {:d} was low for {}, not {}", one,
                                        format_time(low), range_of(row)),
                            {}, std::string(row.name)));
  }
  take_bit(now, one);
}

void Follower::fire(Time now, bool line_high) {
  if (release_at_ <= now) {
    release_at_ = never;
  } else if (state_ == State::start_bit) {
    const TimingRow& row = line_high ? limits::start_period : limits::start_low;
    bad_start(now, row, "over " + format_time(row.at(Corner::max)));
  } else if (line_high) {
    bad_period(now, "over " + format_time(limits::bit_period.at(Corner::max)),
               listening.signal_long_bits);
  } else {
    error_signalled(now);
  }
}

bool Follower::meant_for_us() const {
  if (frame_.empty()) return false;
  const int destination = destination_of(frame_[0]);
  return destination == broadcast || (listening.addresses >> destination & 1) != 0;
}

bool Follower::accepts_block(Time now) {
  if (frame_.size() > most_blocks) {
    note(rules::cec_frame_length(now, "a frame went on past 16 blocks, and was refused"));
    return false;
  }
  if (listening.answer != Answer::busy) return listening.answer == Answer::accept;
  if (frame_.size() == 1) return true;
  note(rules::cec_buffers_full(
      now, fmt::format("a frame with header {:#04x} was refused for want of a buffer", frame_[0]),
      "free each buffer with its CLR_RX_RDY bit once it is read, or set USE_ALL_BUFS"));
  return false;
}

void Follower::begin_frame() {
  state_ = State::data;
  frame_.clear();
  place_ = 0;
}

void Follower::take_bit(Time now, bool one) {
  const int place = std::exchange(place_, (place_ + 1) % bits_per_block);
  if (place == ack_bit) {
    end_block(now, one);
  } else if (place == eom_bit) {
    eom_ = one;
    frame_.push_back(byte_);
    if (frame_.size() == 1) check_signal_free(now);
  } else {
    byte_ = static_cast<std::uint8_t>(byte_ << 1 | one);
  }
}

void Follower::end_block(Time now, bool one) {
  const bool taken = one == (destination_of(frame_[0]) == broadcast);
  // Refusing a directed block is silence, which another device on the same address can hide.
  const bool missed = meant_for_us() && !accepted_ && !own_;
  if (taken && !eom_ && !missed) return;
  if (taken && eom_) {
    last_sender_ = initiator_of(frame_[0]);
    if (accepted_) received.push({now, frame_});
  }
  go_idle();
}

void Follower::check_signal_free(Time now) {
  int periods = limits::free_before_retry;
  // Several devices may share address 15.
  const int sender = initiator_of(frame_[0]);
  if (sender_before_) {
    periods = sender_before_ == sender && sender != broadcast ? limits::free_before_next_frame
                                                              : limits::free_before_new_initiator;
  }
  const Time least = periods * limits::bit_period.at(Corner::min);
  if (!quiet_known_ || quiet_for_ >= least) return;
  note(rules::cec_signal_free(
      now, fmt::format("address {} started {} after the last bit; {} bit periods are at least {}",
                       sender, format_time(quiet_for_), periods, format_time(least))));
}

void Follower::bad_start(Time now, const TimingRow& row, const std::string& measured) {
  // Without silence before it, it was only a bit of a frame that is not being followed.
  if (quiet_for_ > limits::free_before_retry * limits::bit_period.at(Corner::min)) {
    note(rules::cec_start_bit(
        now, fmt::format("the {} was {}, not {}", row.name, measured, range_of(row)), {},
        std::string(row.name)));
  }
  go_idle();
}

void Follower::bad_period(Time now, const std::string& measured, bool signal) {
  const bool between_blocks = place_ == 0 && !frame_.empty();
  note(rules::cec_bit_period(
      now, fmt::format("{} bit lasted {}, not {}", between_blocks ? "before EOM, an ACK" : "a data",
                       measured, range_of(limits::bit_period))));
  if (signal && !own_ && listening.answer != Answer::ignore &&
      (!listening.signal_only_if_meant || meant_for_us())) {
    release_at_ = now + limits::error_low.at(Corner::typ);
  }
  go_idle();
}

void Follower::error_signalled(Time now) {
  note(
      rules::cec_error_signalled(now, "the line was held low for more than a bit, within a frame"));
  go_idle();
}

void Follower::note(Finding finding) {
  if (!own_) findings.push(std::move(finding));
}

void Follower::go_idle() {
  state_ = State::idle;
  deadline_ = never;
}

}  // namespace advsim::cec
