#include "advsim/stimuli/hdmi/mhl/host.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "advsim/stimuli/hdmi/mhl/findings.hpp"

namespace advsim::mhl {

SourceHost::SourceHost() {
  write(reg::connected_rdy, reg::dcap_rdy);
  write(reg::rchange_int, reg::dcap_chg);
}

void SourceHost::send(Command command) {
  if (command.opcode != code::write_burst) return queue_.push_back(std::move(command));
  if (bursts_.empty()) write(reg::rchange_int, reg::req_wrt);
  bursts_.push_back(std::move(command));
}

void SourceHost::feed(Time now, Msc& msc) {
  if (msc.busy() || queue_.empty()) return;
  msc.request(now, std::move(queue_.front()));
  queue_.pop_front();
}

void SourceHost::take(const Command& command) {
  const std::vector<std::uint8_t>& operands = command.operands;
  if (command.opcode == code::write_stat) {
    take_write(operands[0], operands[1]);
  } else if (command.opcode == code::msc_msg) {
    take_message(operands[0], operands[1]);
  } else if (command.opcode == code::write_burst) {
    std::copy(operands.begin() + 1, operands.end(),
              scratchpad_.begin() + (operands[0] - reg::scratchpad));
  } else {
    hot_plug_ = command.opcode == code::set_hpd;
  }
}

void SourceHost::take_write(std::uint8_t offset, std::uint8_t value) {
  const auto sets = [&](std::uint8_t address, std::uint8_t bit) {
    return offset == address && (value & bit) != 0;
  };
  if (offset == reg::connected_rdy) sink_ready_ = (value & reg::dcap_rdy) != 0;
  if (offset == reg::connected_rdy || sets(reg::rchange_int, reg::dcap_chg)) read_capabilities();
  if (offset == reg::link_mode) {
    path_enabled_ = (value & reg::path_en) != 0;
    write(reg::link_mode, reg::clock_24_bit | (value & reg::path_en));
  }
  if (sets(reg::dchange_int, reg::edid_chg)) edid_changed_ = true;
  if (sets(reg::rchange_int, reg::req_wrt)) write(reg::rchange_int, reg::grt_wrt);
  if (sets(reg::rchange_int, reg::grt_wrt) && !bursts_.empty()) {
    queue_.push_back(std::move(bursts_.front()));
    bursts_.pop_front();
    write(reg::rchange_int, reg::dscr_chg);
    if (!bursts_.empty()) write(reg::rchange_int, reg::req_wrt);
  }
}

void SourceHost::take_message(std::uint8_t sub_command, std::uint8_t value) {
  if (sub_command == message::rcp) queue_.push_back({code::msc_msg, {message::rcpk, value}});
  if (sub_command != message::rap) return;
  // Poll, content on and content off are the actions that there are.
  const bool known = value == 0x00 || value == 0x10 || value == 0x11;
  queue_.push_back({code::msc_msg, {message::rapk, static_cast<std::uint8_t>(known ? 0 : 1)}});
}

void SourceHost::read_capabilities() {
  if (!sink_ready_ || std::exchange(reading_, true)) return;
  for (std::size_t offset = 0; offset < sink_capabilities_.size(); ++offset) {
    queue_.push_back({code::read_devcap, {static_cast<std::uint8_t>(offset)}});
  }
}

void SourceHost::take(Time now, const Reply& reply, Outbox<Finding>& findings) {
  const auto& [opcode, operands] = reply.command;
  if (reply.outcome != Outcome::done) {
    const char* answer = reply.outcome == Outcome::nack ? "a NACK" : "an ABORT";
    findings.push(rules::source_msc_refused(
        now,
        fmt::format("the MHL source's command {:#04x} ({:#04x}) got {}", opcode,
                    fmt::join(operands, " "),
                    reply.outcome == Outcome::no_answer ? "no answer" : answer),
        reply.outcome == Outcome::nack ? "have the sink's host release the last message" : "",
        fmt::format("{:#04x}", opcode)));
  }
  if (opcode != code::read_devcap || operands.size() != 1 ||
      operands[0] >= sink_capabilities_.size())
    return;
  if (reply.outcome == Outcome::done) sink_capabilities_[operands[0]] = reply.value;
  if (operands[0] + 1U == sink_capabilities_.size() && std::exchange(reading_, false))
    ready_ = true;
}

}  // namespace advsim::mhl
