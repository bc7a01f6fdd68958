#include "advsim/models/protocols/mhl/cbus/link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <utility>

#include "advsim/models/protocols/mhl/cbus/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim::mhl {

namespace limits = timing::cbus;

void Link::edge(Time now, bool level) {
  now_ = now;
  level_ = level;
  const Time width = now - std::exchange(last_edge_, now);
  if (state_ == State::following) {
    decoder_.edge(now, level, findings);
  } else if (state_ == State::awaiting_ack && level && limits::ack_low.allows(width, bit_time_)) {
    acknowledged_ = true;
  }
}

void Link::send(Time now, const Packet& packet) {
  now_ = now;
  queue_.push_back(packet);
}

Time Link::lost_at() const {
  return level_ ? never : last_edge_ + limits::disconnect.at(Corner::min);
}

// The last initiator waits longer, so that neither end can starve the other.
Time Link::arbitration_due() const {
  if (state_ != State::following || queue_.empty() || !level_) return never;
  const TimingRow& wait = initiated_last_ ? limits::initiator_hold_off : limits::follower_hold_off;
  return std::max(now_, last_edge_ + wait.at(Corner::min, bit_time_));
}

Time Link::next_event() const {
  return std::min({pulls_.next_due(), state_end_, decoder_.deadline(), arbitration_due()});
}

void Link::step(Time now) {
  now_ = now;
  if (decoder_.deadline() <= now) {
    if (const std::optional<Packet> packet = decoder_.finish(now, findings)) {
      received.push(*packet);
      initiated_last_ = false;
      last_edge_ = now;  // Its own acknowledge has yet to be sensed.
      pulls_.push(now, true);
      pulls_.push(now + limits::ack_low.at(Corner::typ, decoder_.bit_time()), false);
    }
  }
  if (state_end_ <= now) end_state();
  if (arbitration_due() <= now) arbitrate();
  while (pulls_.next_due() <= now) low_ = pulls_.pop().value;
}

// The source's low is the longer, so the sink finds the wire still low and gives way.
void Link::arbitrate() {
  const TimingRow& low =
      role_ == Role::source ? limits::source_arbitration : limits::sink_arbitration;
  const Time release = now_ + low.at(Corner::typ, bit_time_);
  pulls_.push(now_, true);
  pulls_.push(release, false);
  decoder_ = {};
  state_ = State::arbitrating;
  state_end_ = release + limits::arbitration_sample.at(Corner::typ, bit_time_);
  burst_ = 0;
}

void Link::end_state() {
  const State ended = std::exchange(state_, State::following);
  state_end_ = never;
  if (ended == State::sending) {
    state_ = State::awaiting_ack;
    state_end_ = now_ + limits::ack_window.at(Corner::typ, bit_time_);
    acknowledged_ = false;
  } else if (ended == State::awaiting_ack) {
    end_packet();
  } else if (level_) {
    initiated_last_ = true;
    begin_packet(now_ + limits::arbitration_to_sync.at(Corner::typ, bit_time_) -
                 limits::arbitration_sample.at(Corner::typ, bit_time_));
  }
}

void Link::begin_packet(Time start) {
  const unsigned word = queue_.front().word();
  const std::bitset<packet_bits> bits(word << 1 | (std::bitset<packet_bits>(word).count() & 1));
  bool low = false;
  const auto flip = [&](Time time) { pulls_.push(time, low = !low); };
  flip(start);
  flip(start + limits::sync_low.at(Corner::typ, bit_time_));
  Time time = start + 2 * bit_time_;
  for (int bit = packet_bits - 1; bit >= 0; --bit, time += bit_time_) {
    flip(time);
    if (bits[bit]) flip(time + limits::half_bit.at(Corner::typ, bit_time_));
  }
  state_ = State::sending;
  state_end_ = time;
}

void Link::end_packet() {
  const Packet packet = queue_.front();
  if (acknowledged_) {
    resends_ = 0;
    queue_.pop_front();
    if (!queue_.empty() && ++burst_ < limits::most_packets_per_arbitration) begin_packet(now_);
    return;
  }
  if (resends_++ < limits::most_resends) return;
  findings.push(rules::cbus_no_ack(
      now_,
      fmt::format("the {} sent CBUS packet 0x{:03X} {} times, and none was acknowledged",
                  role_ == Role::source ? "source" : "sink", packet.word(), resends_),
      "check the bit time, and that the other end is still connected"));
  resends_ = 0;
  failed.push(packet);
  const auto same_channel = [&](const Packet& other) { return other.channel == packet.channel; };
  queue_.erase(std::remove_if(queue_.begin(), queue_.end(), same_channel), queue_.end());
}

}  // namespace advsim::mhl
