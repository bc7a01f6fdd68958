#include "advsim/stimuli/host/script/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

#include "advsim/stimuli/host/script/text.hpp"

namespace advsim::script_text {

namespace {

// What Linux's i2c-dev allows i2ctransfer.
constexpr std::size_t most_messages = 42;
constexpr unsigned longest_message = 8192;

constexpr Time default_poll_timeout = seconds(1);
constexpr double highest_volts = 100;

std::uint8_t adi_address(Words& words) {
  const std::uint8_t address = words.byte(Notation::adi, "a device address");
  if (address % 2 != 0) {
    const std::string hint =
        address < 0x80 ? fmt::format(": 7-bit {:#04x} is {:02X}", address, address * 2) : "";
    words.fail(fmt::format("{:02X} is odd, but this kind of line takes an 8-bit write address{}",
                           address, hint));
  }
  return address / 2;
}

/// Takes "expect" or "poll".
ScriptCheck begin_check(Words& words) {
  ScriptCheck check;
  if (words.peek() == "poll") check.timeout = default_poll_timeout;
  words.skip();
  return check;
}

/// Takes the values, the mask and the timeout.
ScriptCheck end_check(Words& words, ScriptCheck check, Notation notation, std::size_t count) {
  const std::string what = count == 1 ? "the wanted value" : "a wanted value for each byte read";
  while (check.wanted.size() < count) check.wanted.push_back(words.byte(notation, what));
  while (!words.done()) {
    if (check.mask.empty() && words.accept("mask")) {
      while (check.mask.size() < count) {
        check.mask.push_back(words.byte(notation, "a mask for each byte read"));
      }
    } else if (check.timeout && words.accept("timeout")) {
      check.timeout = words.duration();
    } else {
      words.expected(check.timeout ? "'mask', 'timeout' or the end of the line"
                                   : "'mask' or the end of the line",
                     {"mask", "timeout"});
    }
  }
  check.mask.resize(count, 0xFF);
  if (check.mask == I2cBytes(count, 0)) words.fail("a mask of 0 checks nothing");
  return check;
}

/// The byte after `byte` in the sequence that one of i2ctransfer's suffixes stands for.
std::uint8_t following(std::uint8_t byte, char suffix) {
  if (suffix == 'p') {
    const auto mixed = static_cast<std::uint8_t>((byte ^ 27) + 13);
    return static_cast<std::uint8_t>(mixed << 1 | mixed >> 7);
  }
  return static_cast<std::uint8_t>(byte + (suffix == '+' ? 1 : 0) - (suffix == '-' ? 1 : 0));
}

I2cBytes parse_data(Words& words, std::size_t length) {
  I2cBytes bytes;
  while (bytes.size() < length) {
    std::string word = words.peek();
    const char suffix = word.empty() ? ' ' : word.back();
    const bool fills = std::string_view("=+-p").find(suffix) != std::string_view::npos;
    if (fills) word.pop_back();
    const std::optional<unsigned> value = parse_number(word, Notation::i2ctransfer);
    if (!value || *value > 0xFF) {
      words.expected(
          fmt::format("data byte {} of {} (0 to 255, or 0x00 to 0xff)", bytes.size() + 1, length));
    }
    words.skip();
    bytes.push_back(static_cast<std::uint8_t>(*value));
    while (fills && bytes.size() < length) bytes.push_back(following(bytes.back(), suffix));
  }
  return bytes;
}

I2cMessage parse_message(Words& words, const I2cTransfer& earlier) {
  if (!starts_i2ctransfer(words))
    words.expected("a message such as r1 or w2@0x21, expect or poll", {"expect", "poll"});
  const std::string word = words.peek();
  const bool is_read = word[0] == 'r';
  const std::size_t at = std::min(word.find('@'), word.size());
  const auto length = parse_number(word.substr(1, at - 1), Notation::i2ctransfer);
  if (!length || *length > longest_message || (is_read && *length == 0)) {
    words.fail(fmt::format("the length in {} must be from {} to {}", quote(word), is_read ? 1 : 0,
                           longest_message));
  }

  std::uint8_t address = 0;
  if (at < word.size()) {
    const auto given = parse_number(word.substr(at + 1), Notation::i2ctransfer);
    if (!given || *given > 0x7F) {
      words.fail("the address in " + quote(word) + " must have 7 bits, 0x00 to 0x7f");
    }
    address = static_cast<std::uint8_t>(*given);
  } else if (earlier.empty()) {
    words.fail("the first message needs an address, as in " + quote(word + "@0x20"));
  } else {
    address = earlier.back().address;
  }
  words.skip();
  return is_read ? I2cMessage::read(address, *length)
                 : I2cMessage::write(address, parse_data(words, *length));
}

}  // namespace

bool starts_check(const Words& words) { return words.peek() == "expect" || words.peek() == "poll"; }

bool starts_i2ctransfer(const Words& words) {
  const std::string word = words.peek();
  return word.size() > 1 && (word[0] == 'r' || word[0] == 'w') && word[1] >= '0' && word[1] <= '9';
}

std::optional<ScriptPin> find_pin(std::string_view name) {
  for (std::size_t i = 0; i < script_pin_names.size(); ++i) {
    if (lower(script_pin_names[i]) == name) return static_cast<ScriptPin>(i);
  }
  return std::nullopt;
}

std::size_t bytes_read(const I2cTransfer& messages) {
  std::size_t count = 0;
  for (const I2cMessage& message : messages) count += message.is_read ? message.bytes.size() : 0;
  return count;
}

ScriptTransfer parse_adi_write(Words& words) {
  const std::uint8_t address = adi_address(words);
  const std::uint8_t subaddress = words.byte(Notation::adi, "a register");
  const std::uint8_t value = words.byte(Notation::adi, "a value");
  return {{I2cMessage::write(address, {subaddress, value})}, std::nullopt};
}

ScriptTransfer parse_adi_check(Words& words) {
  ScriptCheck check = begin_check(words);
  const std::uint8_t address = adi_address(words);
  const std::uint8_t subaddress = words.byte(Notation::adi, "a register");
  return {{I2cMessage::write(address, {subaddress}), I2cMessage::read(address, 1)},
          end_check(words, std::move(check), Notation::adi, 1)};
}

I2cTransfer parse_i2ctransfer(Words& words) {
  I2cTransfer messages;
  while (!words.done() && !starts_check(words)) {
    if (messages.size() == most_messages) {
      words.fail(fmt::format("a transfer has at most {} messages", most_messages));
    }
    messages.push_back(parse_message(words, messages));
  }
  return messages;
}

ScriptCheck parse_check(Words& words, const I2cTransfer& messages) {
  const std::size_t count = bytes_read(messages);
  if (count == 0) words.fail("the transfer reads nothing to " + words.peek());
  return end_check(words, begin_check(words), Notation::i2ctransfer, count);
}

ScriptPinChange parse_pin(Words& words) {
  words.skip();
  const std::optional<ScriptPin> pin = find_pin(words.peek());
  if (!pin)
    words.expected(fmt::format("a pin ({})", fmt::join(script_pin_names, ", ")),
                   {script_pin_names.begin(), script_pin_names.end()});
  words.skip();
  if (*pin == ScriptPin::diag1 || *pin == ScriptPin::diag2) {
    const auto [number, unit] = words.quantity("a voltage such as 1.2");
    if (!unit.empty() && unit != "v" && unit != "mv") {
      words.fail(quote(unit) + " is not a unit of voltage: use V or mV");
    }
    const double volts = unit == "mv" ? number / 1000 : number;
    if (volts < -highest_volts || volts > highest_volts) {
      words.fail(fmt::format("a voltage must be from -{0} to {0} V", highest_volts));
    }
    return {*pin, volts};
  }
  if (words.accept("0")) return {*pin, 0};
  if (!words.accept("1")) words.expected("a level, 0 or 1");
  return {*pin, 1};
}

}  // namespace advsim::script_text
