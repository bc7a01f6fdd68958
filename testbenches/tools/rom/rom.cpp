#include "advsim/testbenches/tools/rom/rom.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

enum class RomOp { start = 1, write, read, stop, delay, pins, end = 0xE, version };

constexpr std::int64_t rom_format = 1;
constexpr std::int64_t largest_operand = 0xF'FFFF;
constexpr int nack_is_expected = 0x100;
constexpr int last_read = 0x1'0000;

constexpr std::int64_t units_covering(Time time, Time unit) { return (time + unit - 1) / unit; }

/// A file's name must not end its comment, or open one of the other kind.
std::string as_comment(std::string text) {
  std::replace_if(
      text.begin(), text.end(),
      [](unsigned char letter) { return std::isprint(letter) == 0 || letter == '*'; }, '?');
  return text;
}

class RomWriter {
 public:
  explicit RomWriter(const ScriptPlan& plan) : plan_(plan) {
    add(RomOp::version, rom_format);
    end_line("format");
    set_pin(ScriptPin::alsb, plan.alsb_high);
    delay(ScriptRunner::supply_ramp);
    set_pin(ScriptPin::pwrdwn, true);
    delay(timing::reset::after_pwrdwn.at(Corner::min));
    set_pin(ScriptPin::reset, true);
    delay(timing::reset::before_i2c.at(Corner::min));
    end_line("power-up");
  }

  void command(const Script& script, const ScriptCommand& command) {
    if (!command.kept_bits.empty()) {
      throw InputError(script.source, command.line, "a ROM cannot do i2cset's masked write");
    }
    if (const auto* messages = std::get_if<ScriptTransfer>(&command.action)) {
      transfer(*messages);
    } else if (const auto* pause = std::get_if<ScriptDelay>(&command.action)) {
      delay(pause->duration);
    } else {
      const auto& [pin, value] = std::get<ScriptPinChange>(command.action);
      if (pin == ScriptPin::diag1 || pin == ScriptPin::diag2) {
        throw InputError(script.source, command.line, "a ROM cannot put a voltage on a DIAG pin");
      }
      set_pin(pin, value != 0);
      delay(ScriptRunner::pin_time);
    }
    end_line(fmt::format("{}:{}", as_comment(script.source), command.line));
  }

  std::string finish() {
    add(RomOp::end, 0);
    end_line("end");
    return fmt::format("// Made by advsim rom for advsim_i2c_master: {} words.\n{}", words_, text_);
  }

 private:
  void add(RomOp op, std::int64_t operand) {
    text_ += fmt::format("{:X}{:05X} ", static_cast<int>(op), operand);
    ++words_;
  }

  void end_line(const std::string& comment) { text_ += "// " + comment + "\n"; }

  void set_pin(ScriptPin pin, bool high) {
    const int bit = pin == ScriptPin::reset ? 1 : (pin == ScriptPin::pwrdwn ? 2 : 4);
    pins_ = high ? pins_ | bit : pins_ & ~bit;
    add(RomOp::pins, pins_);
  }

  void delay(Time time) {
    for (auto left = units_covering(time, microseconds(1)); left > 0; left -= largest_operand) {
      add(RomOp::delay, std::min(left, largest_operand));
    }
  }

  void transfer(const ScriptTransfer& transfer) {
    const auto& [messages, check] = transfer;
    std::size_t bytes_read = 0;
    for (const I2cMessage& message : messages) {
      const bool optional = !check && !is_chip(message.address);
      add(RomOp::start,
          (optional ? nack_is_expected : 0) | message.address << 1 | (message.is_read ? 1 : 0));
      for (std::size_t i = 0; i < message.bytes.size(); ++i) {
        if (message.is_read) {
          const int test =
              check ? check->mask.at(bytes_read) << 8 | check->wanted.at(bytes_read) : 0;
          add(RomOp::read, (i + 1 == message.bytes.size() ? last_read : 0) | test);
          ++bytes_read;
        } else {
          add(RomOp::write, (resets(message, i) ? nack_is_expected : 0) | message.bytes[i]);
        }
      }
    }
    const Time timeout = check ? check->timeout.value_or(0) : 0;
    add(RomOp::stop, std::min(units_covering(timeout, milliseconds(1)), largest_operand));
  }

  bool is_chip(std::uint8_t address) const {
    return std::count(plan_.chip_addresses.begin(), plan_.chip_addresses.end(), address) != 0;
  }

  bool resets(const I2cMessage& message, std::size_t byte) const {
    const auto matches = [&](const SoftReset& reset) {
      return message.address == reset.address && message.bytes[0] + byte - 1 == reset.subaddress &&
             (message.bytes[byte] & reset.bit_mask) != 0;
    };
    return byte > 0 && std::any_of(plan_.soft_resets.begin(), plan_.soft_resets.end(), matches);
  }

  const ScriptPlan& plan_;
  std::string text_;
  std::size_t words_ = 0;
  int pins_ = 0;
};

}  // namespace

std::string rom_text(const ScriptPlan& plan) {
  if (plan.spi) throw InputError("a ROM cannot use SPI");
  RomWriter writer(plan);
  for (const Script& script : plan.scripts) {
    for (const ScriptCommand& command : script.commands) writer.command(script, command);
  }
  return writer.finish();
}

}  // namespace advsim
