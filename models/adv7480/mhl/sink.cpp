#include "advsim/models/adv7480/mhl/sink.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/mhl/findings.hpp"
#include "advsim/models/protocols/mhl/cbus/timing.hpp"

namespace advsim {

namespace {

namespace map = adv7480::cbus;
constexpr adv7480::Map cbus_map = adv7480::Map::cbus;
constexpr int peer_registers = 4;

}  // namespace

mhl::Drive MhlSink::drive() const {
  mhl::Drive drive;
  drive.low = connection_ && connection_->link.pulls_low();
  drive.pull_down = listening_ && !connection_;
  return drive;
}

Time MhlSink::next_event() const {
  return std::min({new_settings_.next_due(), cd_sense_.next_event(), cbus_.next_event(),
                   pair_.next_event(), connection_ ? connection_->next_event() : never});
}

void MhlSink::advance_to(Time now, const mhl::DdcTargets& ddc) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) step(time, ddc);
}

void MhlSink::step(Time now, const mhl::DdcTargets& ddc) {
  if (new_settings_.next_due() <= now) take_settings(now);
  cd_sense_.take_edge(now);
  const bool mhl = cd_sense_.level() && !settings_.in_reset;
  if (shown_[map::MHL_MODE] != int{mhl}) raise(map::MHL_MODE_CHNG_ST);
  show(map::MHL_MODE, mhl);

  listening_ = mhl && settings_.core_powered && settings_.registers[map::DISCOVERY_EN] != 0;
  if (!listening_) {
    discovery_ = {};
    show(map::PULSES_REFUSED, 0);
  }
  if (connection_ && (!listening_ || connection_->link.lost_at() <= now)) disconnect(now, ddc);
  if (cbus_.take_edge(now) && listening_) take_edge(now);
  serve(now, ddc);
  pair_.advance_to(now);
  collect_pair();

  if (settings_.in_reset) {
    shown_ = {};
    report_ = {};
  }
  if (!report_.empty()) readback.push({now + 1, std::exchange(report_, {})});
}

void MhlSink::take_settings(Time now) {
  settings_ = new_settings_.pop().value;
  if (settings_.command && settings_.command->map == cbus_map) obey(now, *settings_.command);
}

void MhlSink::obey(Time now, const host_port::RegisterWrite<adv7480::Map>& write) {
  if (write.sets(map::MSG_RELEASE)) show(map::MSG_WAITING, 0);
  if (write.sets(map::MSC_START)) start_command(now);
  const int index = write.address - map::PEER_INT_CLR.address();
  if (index < 0 || index >= peer_registers) return;
  const auto address = static_cast<std::uint8_t>(map::PEER_INT.address() + index);
  show_byte(address, shown_.at(cbus_map, address) & ~write.value);
}

void MhlSink::start_command(Time now) {
  const adv7480::Registers& registers = settings_.registers;
  const auto byte = [&](const Field& field, int index = 0) {
    return registers.at(cbus_map, static_cast<std::uint8_t>(field.address() + index));
  };
  mhl::Command command{byte(map::MSC_OPCODE), {byte(map::MSC_OFFSET), byte(map::MSC_VALUE)}};
  command.operands.resize(mhl::operand_count(command.opcode));
  const std::uint8_t burst = command.opcode == mhl::code::write_burst ? byte(map::MSC_VALUE) : 0;
  const auto not_sent = [&](std::string_view cause, const char* remedy) {
    findings.push(rules::msc_not_sent(
        now, fmt::format("MSC command 0x{:02X} was not sent: {}", command.opcode, cause), remedy,
        remedy));
  };
  if (connection_ && connection_->msc.busy()) {
    return not_sent("the last is under way", "wait for MSC_BUSY to clear");
  }
  if (!connection_) {
    not_sent("no source is connected", "wait for CBUS_CONNECTED");
  } else if (burst > mhl::most_burst_bytes) {
    not_sent(fmt::format("its burst has {} bytes", burst), "send at most 16 at a time");
  } else {
    for (int i = 0; i < burst; ++i) command.operands.push_back(byte(map::BURST_DATA, i));
    connection_->msc.request(now, std::move(command));
    show(map::MSC_BUSY, 1);
    return show(map::MSC_RESULT, 0);
  }
  take_reply({command, mhl::Outcome::no_answer});
}

void MhlSink::take_edge(Time now) {
  if (connection_) return connection_->link.edge(now, cbus_.level());
  const mhl::Discovery::Verdict verdict = discovery_.edge(now, cbus_.level(), findings);
  if (verdict == mhl::Discovery::Verdict::refused) show(map::PULSES_REFUSED, 1);
  if (verdict != mhl::Discovery::Verdict::connected) return;
  connection_.emplace(mhl::Role::sink, timing::cbus::bit.at(Corner::typ), now, cbus_.level());
  pair_.enable(now + 1, true);
  show(map::PULSES_REFUSED, 0);
  show(map::CBUS_CONNECTED, 1);
  raise(map::CONNECTED_CHNG_ST);
}

void MhlSink::disconnect(Time now, const mhl::DdcTargets& ddc) {
  if (!connection_) return;
  connection_->ddc.close(now, ddc);
  if (connection_->msc.busy()) take_reply({{}, mhl::Outcome::no_answer});
  connection_.reset();
  pair_.enable(now + 1, false);
  for (const Field* bit :
       {&map::CBUS_CONNECTED, &map::HPD_SENT, &map::PATH_EN_SENT, &map::MSG_WAITING}) {
    show(*bit, 0);
  }
  for (int i = 0; i < peer_registers; ++i) {
    show_byte(map::PEER_INT.address() + i, 0);
    show_byte(map::PEER_STAT.address() + i, 0);
  }
  raise(map::CONNECTED_CHNG_ST);
}

void MhlSink::serve(Time now, const mhl::DdcTargets& ddc) {
  if (!connection_) return;
  mhl::Msc& msc = connection_->msc;
  for (std::size_t i = 0; i < msc.capabilities.size(); ++i) {
    msc.capabilities[i] =
        settings_.registers.at(cbus_map, static_cast<std::uint8_t>(map::DEVCAP.address() + i));
  }
  msc.message_held = shown_[map::MSG_WAITING] != 0;
  connection_->step(now, findings, ddc);
  msc.accepted.drain([this](const mhl::Command& command) { take_command(command); });
  msc.replies.drain([this](const mhl::Reply& reply) { take_reply(reply); });
  show(map::MSC_ERROR_CODE, msc.msc_error);
  show(map::DDC_ERROR_CODE, msc.ddc_error);
}

// The map has the peer's registers at their MSC offsets.
void MhlSink::take_command(const mhl::Command& command) {
  const std::vector<std::uint8_t>& operands = command.operands;
  const std::uint8_t offset = operands[0];
  if (command.opcode == mhl::code::msc_msg) {
    show(map::MSG_CODE, operands[0]);
    show(map::MSG_VALUE, operands[1]);
    show(map::MSG_WAITING, 1);
    raise(map::MSG_RCVD_ST);
  } else if (command.opcode == mhl::code::write_burst) {
    int address = offset;
    for (std::size_t i = 1; i < operands.size(); ++i) show_byte(address++, operands[i]);
    raise(map::BURST_RCVD_ST);
  } else if (offset >= mhl::reg::connected_rdy) {
    show_byte(offset, operands[1]);
    raise(map::WRITE_STAT_RCVD_ST);
  } else {
    show_byte(offset, shown_.at(cbus_map, offset) | operands[1]);
    raise(map::SET_INT_RCVD_ST);
  }
}

void MhlSink::take_reply(const mhl::Reply& reply) {
  show(map::MSC_BUSY, 0);
  show(map::MSC_RESULT, static_cast<int>(reply.outcome));
  show(map::MSC_REPLY, reply.value);
  raise(map::MSC_DONE_ST);
  if (reply.outcome != mhl::Outcome::done) return;
  const auto& [opcode, operands] = reply.command;
  if (opcode == mhl::code::set_hpd || opcode == mhl::code::clr_hpd) {
    show(map::HPD_SENT, opcode == mhl::code::set_hpd);
  } else if (opcode == mhl::code::write_stat && operands[0] == mhl::reg::link_mode) {
    show(map::PATH_EN_SENT, (operands[1] & mhl::reg::path_en) != 0);
  }
}

void MhlSink::collect_pair() {
  pair_.runs.move_to(runs);
  pair_.findings.move_to(findings);
  pair_.refusals.drain([this](const Stamped<mhl::Refusal>& refusal) {
    Readback bits;
    bits.set(map::MHL_TMDS_REFUSED, static_cast<int>(refusal.value));
    readback.push({refusal.time, std::move(bits)});
  });
}

void MhlSink::show(const Field& field, int value) {
  if (shown_[field] == value) return;
  shown_.set(field, value);
  report_.set(field, value);
}

void MhlSink::show_byte(int address, int value) {
  const auto place = static_cast<std::uint8_t>(address);
  const auto byte = static_cast<std::uint8_t>(value);
  if (std::exchange(shown_.at(cbus_map, place), byte) != byte)
    report_.set_byte(cbus_map, place, byte);
}

}  // namespace advsim
