#include "advsim/testbenches/frontends/c/hosted_board.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/board/options/words.hpp"

namespace advsim::c_api {

namespace {

/// Well short of where a Time overflows.
constexpr Time end_of_time = seconds(30 * 24 * 3600);

/// Whether `finding` is a script's failure, and has occurred since the log was `before`.
bool is_new_failure(const Finding& finding, const FindingLog& before) {
  if (finding.severity != Severity::error || finding.id.rfind("SCRIPT-", 0) != 0) return false;
  const Finding* old = before.find(finding);
  return old == nullptr || old->count != finding.count;
}

Request c_request(const std::string& chip, const std::string& options) {
  const FrontEnd id = FrontEnd::c;
  const Part part = blaming("chip", {}, [&chip] { return parse_part(chip); });
  return read_request(id, read_arguments(id, command::split_words(options), part));
}

/// Null if it is no ADVSIM_PIN_ value.
const char* pin_name(advsim_pin pin) {
  switch (pin) {
    case ADVSIM_PIN_RESET: return "RESET";
    case ADVSIM_PIN_PWRDWN: return "PWRDWN";
    case ADVSIM_PIN_ALSB: return "ALSB";
    case ADVSIM_PIN_DIAG1: return "DIAG1";
    case ADVSIM_PIN_DIAG2: return "DIAG2";
    case ADVSIM_PIN_INTRQ1: return "INTRQ1";
    case ADVSIM_PIN_INTRQ2: return "INTRQ2";
    case ADVSIM_PIN_INTRQ3: return "INTRQ3";
    case ADVSIM_PIN_GPO0: return "GPO0";
    case ADVSIM_PIN_GPO1: return "GPO1";
    case ADVSIM_PIN_GPO2: return "GPO2";
    case ADVSIM_PIN_HPD: return "HPD";
    case ADVSIM_PIN_VBUS_EN: return "VBUS_EN";
    default: return nullptr;
  }
}

}  // namespace

HostedBoard::HostedBoard(const std::string& chip, const std::string& options)
    : HostedBoard(c_request(chip, options)) {}

HostedBoard::HostedBoard(Request request)
    : later_(request.board),
      bench_(std::move(request)),
      interrupts_(interrupt_pins(board().view().part()).size()) {
  fill_queues();
  try {
    finish_scripts();
  } catch (const ApiError&) {  // There will be no chip to ask for the files.
    if (session().results() != nullptr) bench_.conclude();
    throw;
  }
}

HostedBoard::HostedBoard(const HostedBoard& other)
    : frames(other.frames),
      audio(other.audio),
      later_(other.later_),
      bench_(other.bench_),
      interrupts_(other.interrupts_) {
  fill_queues();
}

void HostedBoard::fill_queues() {
  bench_.on_frame = [this](Frame&& frame) { frames.push(std::move(frame), 1); };
  bench_.on_audio = [this](AudioBlock&& block) {
    const std::size_t length = block.samples.size() / block.channels;
    audio.push(std::move(block), length);
  };
}

Time HostedBoard::deadline_after(Time duration) const {
  require(duration >= 0, "the time is negative");
  require(duration == 0 || duration <= end_of_time - now(),
          "the time would take the chip past 30 days");
  return now() + duration;
}

bool HostedBoard::step(Time deadline) {
  const bool had_event = bench_.step(deadline);
  latch_interrupts();
  return had_event;
}

void HostedBoard::latch_interrupts() {
  int index = 0;
  for (Interrupt& pin : interrupts_) {
    const bool level = board().intrq(index++);
    if (std::exchange(pin.level, level) != level) pin.pending[level ? 1 : 0] = true;
  }
}

void HostedBoard::require_no_fatal() {
  if (session().fatal()) throw ApiError(ADVSIM_ERROR_FATAL, to_string(*session().fatal()));
}

void HostedBoard::conclude(bool wants_picture) {
  if (wants_picture) bench_.run_out();
  bench_.conclude(wants_picture);
  latch_interrupts();
  require_no_fatal();
  if (!session().fails_strictly()) return;
  const std::vector<Finding>& all = session().findings().all();
  const auto is_error = [](const Finding& finding) { return finding.severity == Severity::error; };
  throw ApiError(ADVSIM_ERROR_STRICT, to_string(*std::find_if(all.begin(), all.end(), is_error)));
}

void HostedBoard::attach(const std::string& options) {
  bench_.attach(later_.read_sources(command::split_words(options)));
  latch_interrupts();
}

void HostedBoard::set_plugged(int input, bool plugged) {
  try {
    board().set_plugged(plugged, input);
  } catch (const InputError& error) {
    throw ApiError(ADVSIM_ERROR_ARGUMENT, error.what());
  }
}

void HostedBoard::inject(const std::string& text) {
  Fault fault = parse_fault(text, later_.seed());
  fault.time += now();
  bench_.inject(fault);
  latch_interrupts();
}

I2cBytes HostedBoard::transfer(const I2cTransfer& messages) {
  board().begin_transfer(messages);
  while (board().transfer_busy()) step(never);
  require_no_fatal();
  I2cResult result = board().transfer_result();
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
  require(board().has_spi(), "only the adv7480 has an SPI port");
  require(mode >= 0 && mode <= 3, "an SPI mode is 0 to 3");
  board().begin_spi_transfer(std::move(bytes), {mode});
  while (board().spi_busy()) step(never);
  require_no_fatal();
  return board().spi_received();
}

void HostedBoard::run_script(const std::string& spec) {
  board().begin_scripts(later_.read_script(spec, board().pins().alsb));
  finish_scripts();
  require_no_fatal();
}

void HostedBoard::finish_scripts() {
  const FindingLog before = session().findings();
  while (board().scripts_busy()) step(never);
  for (const Finding& finding : session().findings().all()) {
    if (is_new_failure(finding, before)) throw ApiError(ADVSIM_ERROR_SCRIPT, finding.message);
  }
}

const char* HostedBoard::require_pin(advsim_pin pin) {
  const char* name = pin_name(pin);
  if (name == nullptr)
    throw ApiError(ADVSIM_ERROR_ARGUMENT, fmt::format("{} is no ADVSIM_PIN_ value", pin));
  const Part part = board().view().part();
  if (pin == ADVSIM_PIN_INTRQ || has_pin(part, name)) return name;
  throw ApiError(ADVSIM_ERROR_ARGUMENT, fmt::format("the {} has no such pin", name_of(part)));
}

void HostedBoard::set_pin(advsim_pin pin, bool level) {
  require_pin(pin);
  require(pin <= ADVSIM_PIN_ALSB, "the pin is not a digital input");
  ScriptPinLevels pins = board().pins();
  if (pin == ADVSIM_PIN_RESET) pins.reset = level;
  if (pin == ADVSIM_PIN_PWRDWN) pins.pwrdwn = level;
  if (pin == ADVSIM_PIN_ALSB) pins.alsb = level;
  board().set_pins(pins);
}

void HostedBoard::set_voltage(advsim_pin pin, double volts) {
  require_pin(pin);
  require(pin == ADVSIM_PIN_DIAG1 || pin == ADVSIM_PIN_DIAG2, "the pin is not an analog input");
  require(std::isfinite(volts), "the voltage is not a finite number");
  ScriptPinLevels pins = board().pins();
  (pin == ADVSIM_PIN_DIAG1 ? pins.diag1 : pins.diag2) = volts;
  board().set_pins(pins);
}

bool HostedBoard::pin(advsim_pin pin) {
  const char* name = require_pin(pin);
  switch (pin) {
    case ADVSIM_PIN_RESET: return board().pins().reset;
    case ADVSIM_PIN_PWRDWN: return board().pins().pwrdwn;
    case ADVSIM_PIN_ALSB: return board().pins().alsb;
    case ADVSIM_PIN_INTRQ1:
    case ADVSIM_PIN_INTRQ2:
    case ADVSIM_PIN_INTRQ3: return board().intrq(pin - ADVSIM_PIN_INTRQ1);
    case ADVSIM_PIN_DIAG1:
    case ADVSIM_PIN_DIAG2: throw ApiError(ADVSIM_ERROR_ARGUMENT, "the pin is analog");
    default: return board().view().output_pin(name);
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
