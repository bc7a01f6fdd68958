#include "advsim/models/protocols/mhl/cbus/decoder.hpp"

#include <fmt/core.h>

#include <bitset>

#include "advsim/models/protocols/mhl/cbus/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim::mhl {

namespace limits = timing::cbus;

void PacketDecoder::edge(Time now, bool level, Outbox<Finding>& findings) {
  if (bit_start_ != never) {
    take_in_packet(now, findings);
  } else if (!level) {
    look_for_sync(now, findings);
  }
  (level ? rose_ : fell_) = now;
}

void PacketDecoder::look_for_sync(Time now, Outbox<Finding>& findings) {
  const Time bit = (now - fell_) / 2;
  if (fell_ < 0 || rose_ < fell_ || !limits::sync_low.allows(rose_ - fell_)) return;
  if (now - rose_ > rose_ - fell_ || !limits::sync_high.allows(now - rose_, bit)) return;
  if (!limits::bit.allows(bit)) {
    findings.push(
        rules::cbus_bit_time(now,
                             fmt::format("a CBUS packet has a bit time of {}, outside {} to {}",
                                         format_time(bit), format_time(limits::bit.at(Corner::min)),
                                         format_time(limits::bit.at(Corner::max))),
                             "send at 1 Mb/s"));
    return;
  }
  bit_time_ = bit;
  bit_start_ = now;
  begun_ = 1;
  bits_ = 0;
}

void PacketDecoder::take_in_packet(Time now, Outbox<Finding>& findings) {
  const Time since = now - bit_start_;
  if ((bits_ & 1) == 0 && limits::half_bit.allows(since, bit_time_)) {
    bits_ |= 1;
  } else if (!limits::whole_bit.allows(since, bit_time_)) {
    drop(now, "a misplaced edge", findings);
  } else if (begun_ == packet_bits) {
    // Even parity leaves the wire high, so a sound packet has no edge at its end.
    drop(now, "wrong parity", findings);
  } else {
    bit_start_ = now;
    ++begun_;
    bits_ <<= 1;
  }
}

Time PacketDecoder::deadline() const {
  return bit_start_ == never ? never : bit_start_ + limits::ack_start.at(Corner::typ, bit_time_);
}

std::optional<Packet> PacketDecoder::finish(Time now, Outbox<Finding>& findings) {
  if (begun_ < packet_bits || std::bitset<packet_bits>(bits_).count() % 2 != 0) {
    drop(now, begun_ < packet_bits ? "too few edges" : "wrong parity", findings);
    return std::nullopt;
  }
  bit_start_ = never;
  return Packet::of(bits_ >> 1);
}

void PacketDecoder::drop(Time now, std::string_view cause, Outbox<Finding>& findings) {
  findings.push(rules::cbus_bad_packet(
      now, fmt::format("a CBUS packet has {} at bit {} of {}", cause, begun_, packet_bits)));
  bit_start_ = never;
}

}  // namespace advsim::mhl
