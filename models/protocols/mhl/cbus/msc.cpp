#include "advsim/models/protocols/mhl/cbus/msc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/mhl/cbus/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

// Each end queues a command or a reply whole. So a data packet belongs to the peer's command while
// one is open, and otherwise to a reply, and both ends may be requesters at once.

namespace advsim::mhl {

namespace limits = timing::cbus;

namespace {

/// Its reply is a value with no ACK before it.
bool is_query(std::uint8_t opcode) {
  return opcode == code::get_state || opcode == code::get_vendor_id ||
         opcode == code::get_ddc_error || opcode == code::get_msc_error ||
         opcode == code::get_sc1_error || opcode == code::get_sc3_error;
}

bool among_four(std::uint8_t offset, std::uint8_t first) { return (offset & ~3) == first; }

}  // namespace

std::size_t operand_count(std::uint8_t opcode) {
  if (opcode == code::write_stat || opcode == code::msc_msg) return 2;
  return opcode == code::read_devcap || opcode == code::write_burst ? 1 : 0;
}

void Msc::request(Time now, Command command) {
  request_ = std::move(command);
  send_at_ = std::max(now, quiet_until_);
}

Time Msc::next_event() const { return std::min({send_at_, reply_by_, incoming_by_}); }

void Msc::step(Time now) {
  if (incoming_by_ <= now) refuse(now, error::timeout, "was left unfinished");
  if (reply_by_ <= now) {
    msc_error = error::timeout;
    end_request(Outcome::no_answer);
  }
  if (!request_ || send_at_ > now) return;
  send_at_ = never;
  reply_by_ = now + limits::command.at(Corner::max);
  value_next_ = is_query(request_->opcode);
  put(true, request_->opcode);
  for (const std::uint8_t operand : request_->operands) put(false, operand);
  if (request_->opcode == code::write_burst) put(true, code::eof);
}

void Msc::link_failed() {
  msc_error = error::retries;
  if (reply_by_ != never) end_request(Outcome::no_answer);
}

void Msc::take(Time now, const Packet& packet) {
  const bool open = incoming_by_ != never;
  if (packet.is(code::ack) || packet.is(code::nack) || packet.is(code::abort) ||
      (!packet.control && !open)) {
    return take_reply(now, packet);
  }
  if (packet.is(code::eof) && !open) return;  // The end of a burst that was refused.
  if (packet.is(code::eof) && incoming_.opcode == code::write_burst) return answer(now);
  if (packet.control && open) return refuse(now, error::protocol, "has too few operands");
  if (packet.control) {
    incoming_ = {packet.payload};
  } else {
    incoming_.operands.push_back(packet.payload);
  }
  incoming_by_ = now + limits::packet_gap.at(Corner::max);
  if (incoming_.opcode != code::write_burst) {
    if (incoming_.operands.size() == operand_count(incoming_.opcode)) answer(now);
  } else if (incoming_.operands.size() > 1 + most_burst_bytes) {
    refuse(now, error::protocol, "has more than 16 bytes");
  }
}

void Msc::take_reply(Time now, const Packet& packet) {
  if (packet.is(code::abort)) {
    quiet_until_ = now + limits::after_abort.at(Corner::min);
    incoming_by_ = never;
  }
  if (!request_ || reply_by_ == never) return;
  if (packet.is(code::abort)) {
    end_request(Outcome::abort);
  } else if (packet.is(code::nack)) {
    end_request(Outcome::nack);
  } else if (!packet.control) {
    if (value_next_) end_request(Outcome::done, packet.payload);
  } else if (request_->opcode == code::read_devcap) {
    value_next_ = true;
  } else if (!value_next_) {
    end_request(Outcome::done);
  }
}

void Msc::end_request(Outcome outcome, std::uint8_t value) {
  if (request_) replies.push({std::move(*request_), outcome, value});
  request_.reset();
  reply_by_ = never;
}

void Msc::answer(Time now) {
  incoming_by_ = never;
  const std::vector<std::uint8_t>& operands = incoming_.operands;
  const auto bad_offset = [&] {
    refuse(now, error::offset, fmt::format("has a bad offset, 0x{:02X}", operands[0]));
  };
  switch (incoming_.opcode) {
    case code::get_state: return put(false, capabilities[0]);
    case code::get_ddc_error: return put(false, ddc_error);
    case code::get_msc_error: return put(false, msc_error);
    case code::get_vendor_id:
    case code::get_sc1_error:
    case code::get_sc3_error: return put(false, 0);
    case code::read_devcap:
      if (operands[0] >= capabilities.size()) return bad_offset();
      put(true, code::ack);
      return put(false, capabilities[operands[0]]);
    case code::write_stat:
      if (among_four(operands[0], reg::rchange_int)) break;
      if (among_four(operands[0], reg::connected_rdy)) break;
      return bad_offset();
    case code::set_hpd:
    case code::clr_hpd:
      if (role_ == Role::source) break;
      return refuse(now, error::opcode, "is for a source only");
    case code::msc_msg:
      if (!message_held) break;
      msc_error = error::busy;
      return put(true, code::nack);
    case code::write_burst:
      if (operands.size() <= 3) return refuse(now, error::protocol, "has no more than its ID");
      if (operands[0] < reg::scratchpad) return bad_offset();
      if (operands[0] + operands.size() - 1 <= reg::scratchpad + scratchpad_bytes) break;
      return refuse(now, error::offset, "runs past the scratchpad");
    default: return refuse(now, error::opcode, "is unknown");
  }
  put(true, code::ack);
  accepted.push(incoming_);
}

void Msc::refuse(Time now, std::uint8_t error, std::string_view cause) {
  findings.push(rules::msc_aborted(
      now, fmt::format("the {}'s MSC command 0x{:02X} {}", role_ == Role::sink ? "source" : "sink",
                       incoming_.opcode, cause)));
  put(true, code::abort);
  msc_error = error;
  incoming_by_ = never;
  quiet_until_ = now + limits::after_abort.at(Corner::min);
}

}  // namespace advsim::mhl
