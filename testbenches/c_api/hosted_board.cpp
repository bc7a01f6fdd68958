#include "testbenches/c_api/hosted_board.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/base/fault_text.hpp"
#include "models/base/input_error.hpp"
#include "testbenches/board/adv728x_board.hpp"
#include "testbenches/board/adv7480_board.hpp"

namespace advsim::c_api {

namespace {

/// Well short of where a Time overflows.
constexpr Time end_of_time = seconds(30 * 24 * 3600);

/// Whether `finding` is a script's failure, and has occurred since the log was `before`.
bool is_new_failure(const Finding& finding, const FindingLog& before) {
  if (finding.severity != Severity::error || finding.id.rfind("SCRIPT-", 0) != 0) return false;
  return std::none_of(before.all().begin(), before.all().end(), [&](const Finding& old) {
    return old.id == finding.id && old.subject == finding.subject && old.count == finding.count;
  });
}

}  // namespace

HostedBoard::HostedBoard(const std::string& chip, const std::string& options)
    : board_(make_board(words_.read_board(chip, options))) {
  finish_scripts();
}

HostedBoard::HostedBoard(const HostedBoard& other)
    : frames(other.frames),
      audio(other.audio),
      words_(other.words_),
      board_(other.board_->clone()),
      interrupts_(other.interrupts_) {}

Time HostedBoard::deadline_after(Time duration) const {
  require(duration >= 0, "the time is negative");
  require(duration == 0 || duration <= end_of_time - now(),
          "the time would take the chip past 30 days");
  return now() + duration;
}

bool HostedBoard::step(Time deadline) {
  const Time next = board_->next_event();
  board_->run_until(std::min(next, deadline));
  collect();
  return next <= deadline;
}

void HostedBoard::collect() {
  for (int index = 0; index < interrupt_pins(); ++index) {
    Interrupt& pin = interrupts_.at(index);
    const bool level = board_->intrq(index);
    if (std::exchange(pin.level, level) != level) pin.pending[level ? 1 : 0] = true;
  }
  board_->frames.drain([this](Frame&& frame) { frames.push(std::move(frame), 1); });
  board_->audio.drain([this](AudioBlock&& block) {
    const std::size_t length = block.samples.size() / block.channels;
    audio.push(std::move(block), length);
  });
  board_->discard_records();
}

void HostedBoard::attach(const std::string& options) {
  advsim::attach(*board_, words_.read_sources(options));
  collect();
}

void HostedBoard::set_plugged(int input, bool plugged) {
  try {
    board_->set_plugged(plugged, input);
  } catch (const InputError& error) {
    throw ApiError(ADVSIM_ERROR_ARGUMENT, error.what());
  }
}

void HostedBoard::inject(const std::string& text) {
  Fault fault = parse_fault(text, words_.seed());
  fault.time += now();
  board_->inject(fault);
  collect();
}

I2cBytes HostedBoard::transfer(const I2cTransfer& messages) {
  board_->begin_transfer(messages);
  while (board_->transfer_busy()) step(never);
  I2cResult result = board_->transfer_result();
  if (result.ack()) return std::move(result.read);
  if (result.refused == I2cRefusal::bus_stuck) {
    throw ApiError(ADVSIM_ERROR_BUS_STUCK, "the I2C bus is held low");
  }
  const I2cMessage& message = messages.at(result.message);
  if (result.refused == I2cRefusal::data) {
    throw ApiError(ADVSIM_ERROR_NACK_DATA,
                   fmt::format("{:#04x} did not acknowledge byte {} of the write, {:#04x}",
                               message.address, result.byte + 1, message.bytes.at(result.byte)));
  }
  throw ApiError(ADVSIM_ERROR_NACK_ADDRESS,
                 fmt::format("nothing acknowledged a {} at address {:#04x}",
                             message.is_read ? "read" : "write", message.address));
}

SpiBytes HostedBoard::spi_transfer(int mode, SpiBytes bytes) {
  require(board_->has_spi(), "only the adv7480 has an SPI port");
  require(mode >= 0 && mode <= 3, "an SPI mode is 0 to 3");
  board_->begin_spi_transfer(std::move(bytes), {mode});
  while (board_->spi_busy()) step(never);
  return board_->spi_received();
}

void HostedBoard::run_script(const std::string& spec) {
  board_->begin_scripts(words_.read_script(spec, board_->pins().alsb));
  finish_scripts();
}

void HostedBoard::finish_scripts() {
  const FindingLog before = board_->findings;
  while (board_->scripts_busy()) step(never);
  for (const Finding& finding : board_->findings.all()) {
    if (is_new_failure(finding, before)) throw ApiError(ADVSIM_ERROR_SCRIPT, finding.message);
  }
}

void HostedBoard::require_pin(advsim_pin pin) const {
  const std::optional<Part> part = words_.part();
  bool present = false;
  switch (pin) {
    case ADVSIM_PIN_RESET:
    case ADVSIM_PIN_ALSB:
    case ADVSIM_PIN_INTRQ1: present = true; break;
    case ADVSIM_PIN_PWRDWN: present = part.has_value(); break;
    case ADVSIM_PIN_DIAG1:
    case ADVSIM_PIN_DIAG2: present = part && part_info(*part).has_diag; break;
    case ADVSIM_PIN_GPO0:
    case ADVSIM_PIN_GPO1:
    case ADVSIM_PIN_GPO2: present = part && part_info(*part).has_gpo; break;
    case ADVSIM_PIN_INTRQ2:
    case ADVSIM_PIN_INTRQ3:
    case ADVSIM_PIN_HPD:
    case ADVSIM_PIN_VBUS_EN: present = !part; break;
    default: throw ApiError(ADVSIM_ERROR_ARGUMENT, fmt::format("{} is no ADVSIM_PIN_ value", pin));
  }
  if (!present) throw ApiError(ADVSIM_ERROR_ARGUMENT, "the " + words_.chip() + " has no such pin");
}

void HostedBoard::set_pin(advsim_pin pin, bool level) {
  require_pin(pin);
  require(pin <= ADVSIM_PIN_ALSB, "the pin is not a digital input");
  ScriptPinLevels pins = board_->pins();
  if (pin == ADVSIM_PIN_RESET) pins.reset = level;
  if (pin == ADVSIM_PIN_PWRDWN) pins.pwrdwn = level;
  if (pin == ADVSIM_PIN_ALSB) pins.alsb = level;
  board_->set_pins(pins);
}

void HostedBoard::set_voltage(advsim_pin pin, double volts) {
  require_pin(pin);
  require(pin == ADVSIM_PIN_DIAG1 || pin == ADVSIM_PIN_DIAG2, "the pin is not an analog input");
  require(std::isfinite(volts), "the voltage is not a finite number");
  ScriptPinLevels pins = board_->pins();
  (pin == ADVSIM_PIN_DIAG1 ? pins.diag1 : pins.diag2) = volts;
  board_->set_pins(pins);
}

bool HostedBoard::pin(advsim_pin pin) {
  require_pin(pin);
  const auto adv7480 = [this] {
    return dynamic_cast<Adv7480Board&>(*board_).chip().control().pins();
  };
  const auto adv728x = [this] {
    return dynamic_cast<Adv728xBoard&>(*board_).chip().control().pins();
  };
  switch (pin) {
    case ADVSIM_PIN_RESET: return board_->pins().reset;
    case ADVSIM_PIN_PWRDWN: return board_->pins().pwrdwn;
    case ADVSIM_PIN_ALSB: return board_->pins().alsb;
    case ADVSIM_PIN_INTRQ1:
    case ADVSIM_PIN_INTRQ2:
    case ADVSIM_PIN_INTRQ3: return board_->intrq(pin - ADVSIM_PIN_INTRQ1);
    case ADVSIM_PIN_GPO0:
    case ADVSIM_PIN_GPO1:
    case ADVSIM_PIN_GPO2: return adv728x().gpo.at(pin - ADVSIM_PIN_GPO0);
    case ADVSIM_PIN_HPD: return adv7480().hpd;
    case ADVSIM_PIN_VBUS_EN: return adv7480().vbus_en;
    default: throw ApiError(ADVSIM_ERROR_ARGUMENT, "the pin is analog");
  }
}

bool HostedBoard::wait_interrupt(advsim_pin pin, advsim_trigger trigger, Time timeout) {
  require_pin(pin);
  require(pin >= ADVSIM_PIN_INTRQ1 && pin <= ADVSIM_PIN_INTRQ3, "the pin is not an interrupt pin");
  require(trigger >= ADVSIM_TRIGGER_LOW && trigger <= ADVSIM_TRIGGER_RISING,
          "the trigger is no ADVSIM_TRIGGER_ value");
  Interrupt& interrupt = interrupts_.at(pin - ADVSIM_PIN_INTRQ1);
  const bool high = trigger == ADVSIM_TRIGGER_HIGH || trigger == ADVSIM_TRIGGER_RISING;
  if (trigger <= ADVSIM_TRIGGER_HIGH) return wait(timeout, [&] { return interrupt.level == high; });
  return wait(timeout, [&] { return std::exchange(interrupt.pending[high ? 1 : 0], false); });
}

}  // namespace advsim::c_api
