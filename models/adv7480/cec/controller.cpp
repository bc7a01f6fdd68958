#include "advsim/models/adv7480/cec/controller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/cec/findings.hpp"

namespace advsim {

namespace {

namespace cec_map = adv7480::cec;
namespace io = adv7480::io;

struct BufferFields {
  Field frame, length, order, clear, ready;
};

constexpr std::array<BufferFields, 3> buffer_fields{{
    {cec_map::BUF0_RX_FRAME, cec_map::BUF0_RX_FRAME_LENGTH, cec_map::BUF0_TIMESTAMP,
     cec_map::CLR_RX_RDY0, io::CEC_RX_RDY0_RAW},
    {cec_map::BUF1_RX_FRAME, cec_map::BUF1_RX_FRAME_LENGTH, cec_map::BUF1_TIMESTAMP,
     cec_map::CLR_RX_RDY1, io::CEC_RX_RDY1_RAW},
    {cec_map::BUF2_RX_FRAME, cec_map::BUF2_RX_FRAME_LENGTH, cec_map::BUF2_TIMESTAMP,
     cec_map::CLR_RX_RDY2, io::CEC_RX_RDY2_RAW},
}};

constexpr Time readback_latency = crystal.edge(1);

std::uint8_t byte_of(const Field& array, std::size_t index) {
  return static_cast<std::uint8_t>(array.address() + index);
}

CecListening listening_from(const adv7480::Registers& values) {
  CecListening listening;
  int enables = values[cec_map::LOGICAL_ADDRESS_MASK];
  for (const Field& address :
       {cec_map::LOGICAL_ADDRESS0, cec_map::LOGICAL_ADDRESS1, cec_map::LOGICAL_ADDRESS2}) {
    listening.addresses |= static_cast<std::uint16_t>((enables & 1) << values[address]);
    enables >>= 1;
  }
  if (values[cec_map::FORCE_NACK] != 0) listening.answer = CecListening::Answer::refuse;
  if (values[cec_map::FORCE_IGNORE] != 0) listening.answer = CecListening::Answer::ignore;
  listening.signal_long_bits = values[cec_map::ERROR_REPORT_MODE] != 0;
  listening.signal_only_if_meant = values[cec_map::ERROR_REPORT_DET] != 0;
  return listening;
}

}  // namespace

CecController::Setup CecController::setup_from(const Adv7480Settings& settings) {
  const adv7480::Registers& values = settings.registers;
  const auto commanded = [&](const Field& bit) {
    return settings.command && settings.command->sets(bit);
  };
  const bool may_wake = values[io::PWRDN2B] != 0 && values[io::PWRDNB] == 0;
  Setup setup;
  setup.in_reset = settings.in_reset;
  setup.on = !settings.in_reset && values[cec_map::CEC_POWER_UP] != 0 &&
             (settings.core_powered || may_wake);
  setup.soft_reset = commanded(cec_map::SOFT_RESET);
  setup.tx_enable = values[cec_map::TX_ENABLE] != 0;
  setup.all_buffers = values[cec_map::USE_ALL_BUFS] != 0;
  for (std::size_t i = 0; i < setup.frees.size(); ++i) {
    setup.frees[i] = commanded(buffer_fields[i].clear);
  }
  for (std::size_t i = 0; i < setup.wake_opcodes.size(); ++i) {
    setup.wake_opcodes[i] = values.at(adv7480::Map::cec, byte_of(cec_map::WAKE_OPCODE0, i));
  }
  setup.listening = listening_from(values);
  setup.request.retries = values[cec_map::TX_RETRY];
  for (int i = 0; i < values[cec_map::TX_FRAME_LENGTH]; ++i) {
    setup.request.frame.push_back(values.at(adv7480::Map::cec, byte_of(cec_map::TX_FRAME, i)));
  }
  return setup;
}

void CecController::put(const Stamped<Adv7480Settings>& settings) {
  const auto& [time, value] = settings;
  const bool in_use = value.in_reset || value.registers[cec_map::CEC_POWER_UP] != 0 ||
                      value.registers[cec_map::TX_ENABLE] != 0 ||
                      (value.command && value.command->map == adv7480::Map::cec);
  if (std::exchange(in_use_, in_use) || in_use) setups_.push(time, setup_from(value));
}

void CecController::sense(Time now, bool level) {
  advance_to(now);
  level_ = level;
  if (engine_) engine_->sense(now, level);
}

Time CecController::next_event() const {
  return std::min(setups_.next_due(), engine_ ? engine_->next_event() : never);
}

void CecController::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    Readback bits;
    if (engine_) {
      engine_->advance_to(time);
      engine_->received.drain(
          [&](const Stamped<CecFrame>& frame) { store_frame(frame.value, bits); });
      engine_->results.drain([&](const CecResult& result) { end_frame(result, bits); });
      engine_->findings.move_to(findings);
    }
    if (setups_.next_due() == time) apply(time, setups_.pop().value, bits);
    if (engine_) {
      engine_->listen(listening());
      if (setup_.tx_enable && !enable_taken_ && !engine_->busy()) start_frame(time, *engine_, bits);
    }
    if (!bits.empty()) readback.push({time + readback_latency, std::move(bits)});
  }
}

void CecController::apply(Time now, Setup setup, Readback& bits) {
  const bool newly_enabled = setup.tx_enable && !setup_.tx_enable;
  setup_ = std::move(setup);
  if (setup_.in_reset) filled_.clear();
  for (int buffer = 0; buffer < 3; ++buffer) {
    if (setup_.soft_reset || setup_.frees[buffer]) free_buffer(buffer, bits);
  }
  if (setup_.soft_reset) {
    for (const Field& field :
         {cec_map::TX_NACK_COUNTER, cec_map::TX_LOWDRIVE_COUNTER, cec_map::WAKE_MATCH}) {
      bits.set(field, 0);
    }
  }
  if (engine_ && (setup_.soft_reset || !setup_.on)) {
    engine_.reset();
    if (enable_taken_) bits.store(cec_map::TX_ENABLE, 0);
  }
  if (setup_.on && !engine_) {
    engine_.emplace(now, crystal);
    engine_->sense(now, level_);
  }

  if (!setup_.tx_enable) {
    if (std::exchange(enable_taken_, false) && engine_) engine_->cancel();
  } else if (newly_enabled && !setup_.on) {
    findings.push(rules::cec_off(now, "TX_ENABLE was set while the CEC controller is off",
                                 "set CEC_POWER_UP (CEC 0x2A), and clear the power-down bits of "
                                 "IO 0x00 or write 10 to IO 0x01[7:6]"));
  }
}

void CecController::start_frame(Time now, CecEngine& engine, Readback& bits) {
  enable_taken_ = true;
  const std::size_t length = setup_.request.frame.size();
  if (length >= 1 && length <= cec::most_blocks) {
    engine.send(now, setup_.request);
    return;
  }
  findings.push(rules::cec_frame_length(
      now, fmt::format("TX_FRAME_LENGTH is {}, so nothing was sent", length),
      "write 1 to 16, which counts the header, to CEC 0x10", "TX_FRAME_LENGTH"));
  end_frame({now, {}, CecOutcome::out_of_retries}, bits);
}

void CecController::end_frame(const CecResult& result, Readback& bits) {
  bits.set(cec_map::TX_NACK_COUNTER, result.nacks);
  bits.set(cec_map::TX_LOWDRIVE_COUNTER, result.line_errors);
  if (enable_taken_) bits.store(cec_map::TX_ENABLE, 0);
  switch (result.outcome) {
    case CecOutcome::sent: bits.set(io::CEC_TX_READY_RAW, 1); break;
    case CecOutcome::arbitration_lost: bits.set(io::CEC_TX_ARBITRATION_LOST_RAW, 1); break;
    case CecOutcome::out_of_retries:
    case CecOutcome::line_stuck: bits.set(io::CEC_TX_RETRY_TIMEOUT_RAW, 1); break;
  }
}

void CecController::store_frame(const CecFrame& frame, Readback& bits) {
  const std::optional<int> buffer = free_place();
  if (frame.size() < 2 || !buffer) return;  // A poll needs no more than its acknowledge.
  const BufferFields& fields = buffer_fields[*buffer];
  for (std::size_t i = 0; i < frame.size(); ++i) {
    bits.set_byte(adv7480::Map::cec, byte_of(fields.frame, i), frame[i]);
  }
  bits.set(fields.length, static_cast<int>(frame.size()));
  bits.set(fields.ready, 1);
  filled_.push_back(*buffer);
  report_order(bits);

  int matches = 0;
  for (std::size_t i = 0; i < setup_.wake_opcodes.size(); ++i) {
    if (setup_.wake_opcodes[i] == frame[1]) matches |= 1 << i;
  }
  if (matches == 0) return;
  bits.set(cec_map::WAKE_MATCH, matches);
  bits.set(io::CEC_WAKE_RAW, 1);
}

void CecController::free_buffer(int buffer, Readback& bits) {
  filled_.erase(std::remove(filled_.begin(), filled_.end(), buffer), filled_.end());
  bits.set(buffer_fields[buffer].length, 0);
  report_order(bits);
}

void CecController::report_order(Readback& bits) const {
  for (int buffer = 0; buffer < 3; ++buffer) {
    const auto place = std::find(filled_.begin(), filled_.end(), buffer);
    bits.set(buffer_fields[buffer].order, place == filled_.end() ? 0 : place - filled_.begin() + 1);
  }
}

std::optional<int> CecController::free_place() const {
  for (int buffer = 0; buffer < (setup_.all_buffers ? 3 : 1); ++buffer) {
    if (std::count(filled_.begin(), filled_.end(), buffer) == 0) return buffer;
  }
  return std::nullopt;
}

CecListening CecController::listening() const {
  CecListening wanted = setup_.listening;
  if (wanted.answer == CecListening::Answer::accept && !free_place()) {
    wanted.answer = CecListening::Answer::busy;
  }
  return wanted;
}

}  // namespace advsim
