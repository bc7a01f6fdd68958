#include "advsim/stimuli/host/script/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/timing_tables.hpp"
#include "advsim/stimuli/host/script/findings.hpp"

namespace advsim {

namespace {

Script power_up() {
  const auto wait = [](Time time) { return ScriptCommand{0, ScriptDelay{time}}; };
  const auto raise = [](ScriptPin pin) { return ScriptCommand{0, ScriptPinChange{pin, 1}}; };
  const auto after_pin = [&](const TimingRow& row) {
    return wait(row.at(Corner::min) - ScriptRunner::pin_time);
  };
  return {"power-up",
          {},
          0,
          {wait(ScriptRunner::supply_ramp), raise(ScriptPin::pwrdwn),
           after_pin(timing::reset::after_pwrdwn), raise(ScriptPin::reset),
           after_pin(timing::reset::before_i2c)}};
}

std::string hex(const I2cBytes& bytes) { return fmt::format("{:#04x}", fmt::join(bytes, " ")); }

std::string both_forms(int address) {
  return fmt::format("{:#04x} (8-bit {:02X})", address, address * 2);
}

bool passes(const ScriptCheck& check, const I2cResult& result) {
  if (!result.ack() || result.read.size() != check.wanted.size()) return false;
  for (std::size_t i = 0; i < result.read.size(); ++i) {
    if (((result.read[i] ^ check.wanted[i]) & check.mask.at(i)) != 0) return false;
  }
  return true;
}

std::string mismatch(const I2cTransfer& messages, const ScriptCheck& check,
                     const I2cResult& result) {
  std::string text = "wanted " + hex(check.wanted);
  if (check.mask != I2cBytes(check.mask.size(), 0xFF)) text += " under mask " + hex(check.mask);
  const I2cMessage& first = messages.front();
  text += " from ";
  if (!first.is_read && first.bytes.size() == 1) text += "register " + hex(first.bytes) + " at ";
  text += both_forms(first.address) + ", got ";
  if (result.ack()) return text + hex(result.read);
  return text + (result.refused == I2cRefusal::bus_stuck ? "a stuck bus" : "a NACK");
}

}  // namespace

ScriptRunner::ScriptRunner(ScriptPlan plan, Level level)
    : plan_(std::move(plan)), master_(level, plan_.timing), spi_(plan_.spi.value_or(ScriptSpi{})) {
  plan_.scripts.insert(plan_.scripts.begin(), power_up());
  pins_.alsb = plan_.alsb_high;
}

Time ScriptRunner::next_event() const {
  if (spi_.busy()) return spi_.next_event();
  return master_.busy() ? master_.next_event() : resume_at_;
}

void ScriptRunner::advance_to(Time now, const I2cTargets& targets) {
  advance_to(now, targets, nullptr);
}

void ScriptRunner::advance_to(Time now, const I2cTargets& targets, SpiTarget* spi_target) {
  for (Time due = next_event(); due <= now && due != never; due = next_event()) {
    if (master_.busy()) {
      master_.advance_to(due, targets);
      if (!master_.busy()) end_transfer(due, master_.result());
    } else if (spi_.busy()) {
      spi_.advance_to(due, spi_target);
      if (!spi_.busy()) end_transfer(due, spi_.result());
    } else {
      begin_command(due);
    }
    spi_.records.move_to(records);
    master_.records.move_to(records);
  }
  master_.findings.drain([this](Finding finding) { findings.push(std::move(finding)); });
}

void ScriptRunner::sense(Time now, I2cLines lines) {
  advance_to(now);
  const bool was_busy = master_.busy();
  master_.sense(now, lines);
  master_.records.move_to(records);
  if (was_busy && !master_.busy()) end_transfer(now, master_.result());
  advance_to(now);
}

void ScriptRunner::begin_command(Time now) {
  resume_at_ = never;
  while (script_ < plan_.scripts.size() && command_ == plan_.scripts[script_].commands.size()) {
    end_script(now);
  }
  if (script_ == plan_.scripts.size()) {
    finished_at_ = now;
  } else if (const auto* transfer = std::get_if<ScriptTransfer>(&command().action)) {
    if (command().kept_bits.empty()) {
      begin_transfer(now, transfer->messages);
    } else {
      begin_masked_write(now, transfer->messages.at(0));
    }
  } else if (const auto* delay = std::get_if<ScriptDelay>(&command().action)) {
    next_command(now + delay->duration);
  } else {
    set_pin(std::get<ScriptPinChange>(command().action));
    next_command(now + pin_time);
  }
}

void ScriptRunner::begin_transfer(Time now, const I2cTransfer& messages) {
  const auto on_spi = [this](const I2cMessage& message) {
    return plan_.spi && message.address == plan_.spi->address;
  };
  if (messages.empty() || !std::all_of(messages.begin(), messages.end(), on_spi)) {
    master_.begin(now, messages);
    return;
  }
  spi_.begin(now, messages);
  if (!spi_.busy()) end_transfer(now, spi_.result());
}

// Like i2cset, it writes nothing if it could not read.
void ScriptRunner::begin_masked_write(Time now, I2cMessage message) {
  const I2cBytes& kept = command().kept_bits;
  if (last_read_.size() != kept.size()) return next_command(now);
  for (std::size_t i = 0; i < kept.size(); ++i) {
    std::uint8_t& byte = message.bytes.at(message.bytes.size() - kept.size() + i);
    byte = static_cast<std::uint8_t>((byte & ~kept[i]) | (last_read_[i] & kept[i]));
  }
  begin_transfer(now, {message});
}

void ScriptRunner::end_transfer(Time now, const I2cResult& result) {
  last_read_ = result.ack() ? result.read : I2cBytes();
  const auto& [messages, check] = std::get<ScriptTransfer>(command().action);
  note_answer(messages[result.message], result);
  if (!check) {
    judge_nack(now, messages[result.message], result);
  } else if (!passes(*check, result)) {
    const Time deadline = command_began_ + check->timeout.value_or(0);
    if (now < deadline) {
      resume_at_ = std::min(now + poll_pause, deadline);
      return;
    }
    std::string text = place() + ": " + mismatch(messages, *check, result);
    if (check->timeout) text += " after " + format_time(*check->timeout);
    const Rule& rule = check->timeout ? rules::script_poll_timeout : rules::script_expect;
    findings.push(rule(now, text, {}, place()));
  }
  next_command(now);
}

void ScriptRunner::next_command(Time at) {
  ++command_;
  command_began_ = at;
  resume_at_ = at;
}

void ScriptRunner::set_pin(const ScriptPinChange& change) {
  switch (change.pin) {
    case ScriptPin::reset: pins_.reset = change.value != 0; break;
    case ScriptPin::pwrdwn: pins_.pwrdwn = change.value != 0; break;
    case ScriptPin::alsb: pins_.alsb = change.value != 0; break;
    case ScriptPin::diag1: pins_.diag1 = change.value; break;
    case ScriptPin::diag2: pins_.diag2 = change.value; break;
  }
}

void ScriptRunner::judge_nack(Time now, const I2cMessage& message, const I2cResult& result) {
  if (result.ack() || result.refused == I2cRefusal::bus_stuck) return;  // the master reports that
  const std::string device = both_forms(message.address);
  if (result.refused == I2cRefusal::data) {
    if (is_soft_reset(message, result.byte)) return;
    const std::string text =
        fmt::format("{}: {} did not acknowledge byte {} of the write, {:#04x}", place(), device,
                    result.byte + 1, message.bytes[result.byte]);
    findings.push(rules::script_nack(now, text, "check that the register exists", place()));
    return;
  }

  // One finding for a silent address, not one for each of a script's lines.
  const std::string subject = plan_.scripts[script_].source + " " + device;
  const std::string text = fmt::format("{}: nothing acknowledged address {}", place(), device);
  if (is_chip(message.address)) {
    findings.push(rules::script_nack(now, text, {}, subject));
    return;
  }
  const bool mixed_up =
      is_chip(message.address * 2) || (message.address % 2 == 0 && is_chip(message.address / 2));
  findings.push(rules::script_other_device(
      now, text + ", taken to be another device on the script's board",
      mixed_up ? "if the chip was meant: ADI's lines take 8-bit addresses, i2ctransfer's 7-bit"
               : "",
      subject));
}

// Silence at the chip's own address is its state or a fault, and a read may be a probe. Neither
// shows that the script is the wrong one.
void ScriptRunner::note_answer(const I2cMessage& message, const I2cResult& result) {
  if (!plan_.main_address) return;
  const int main = *plan_.main_address + (pins_.alsb ? 1 : 0);
  const bool silence = !result.ack() && result.message == 0 && result.refused != I2cRefusal::data &&
                       result.refused != I2cRefusal::bus_stuck;
  if (!silence || message.address == main) found_its_mark_ = true;
  const bool stray = !is_chip(message.address) || message.address == (main ^ 1);
  if (stray && !message.is_read && message.bytes.size() > 1 && first_stray_write_.empty()) {
    first_stray_write_ = fmt::format(
        "{}: nothing acknowledged this write to {}, or any other transfer of the "
        "script; the chip is at {}",
        place(), both_forms(message.address), both_forms(main));
  }
}

void ScriptRunner::end_script(Time now) {
  if (!found_its_mark_ && !first_stray_write_.empty()) {
    findings.push(rules::script_unanswered(now, first_stray_write_,
                                           "use a script for this chip and its ALSB strap",
                                           plan_.scripts[script_].source));
  }
  found_its_mark_ = false;
  first_stray_write_.clear();
  ++script_;
  command_ = 0;
}

bool ScriptRunner::is_soft_reset(const I2cMessage& message, std::size_t byte) const {
  return byte > 0 && std::any_of(plan_.soft_resets.begin(), plan_.soft_resets.end(),
                                 [&](const SoftReset& reset) {
                                   return message.address == reset.address &&
                                          message.bytes[0] + byte - 1 == reset.subaddress &&
                                          (message.bytes[byte] & reset.bit_mask) != 0;
                                 });
}

bool ScriptRunner::is_chip(int address) const {
  return std::count(plan_.chip_addresses.begin(), plan_.chip_addresses.end(), address) != 0;
}

std::string ScriptRunner::place() const {
  return fmt::format("{}:{}", plan_.scripts[script_].source, command().line);
}

}  // namespace advsim
