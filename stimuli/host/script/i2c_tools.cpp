#include "advsim/stimuli/host/script/i2c_tools.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/stimuli/host/script/commands.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim::script_text {

namespace {

constexpr unsigned longest_smbus_block = 32;

struct ToolOptions {
  std::optional<unsigned> mask;
  bool read_back = false;
};

unsigned tool_number(Words& words, unsigned most, std::string_view what) {
  const std::optional<unsigned> value = parse_number(words.peek(), Notation::i2ctransfer);
  if (!value || *value > most) {
    words.expected(fmt::format("{} (0 to {}, or up to {:#x} with its 0x)", what, most, most));
  }
  words.skip();
  return *value;
}

bool tool_ends(const Words& words) { return words.done() || starts_check(words); }

/// `letters` are the tool's options. Those that only concern Linux have no effect.
void take_tool_options(Words& words, std::string_view letters, ToolOptions& options) {
  while (words.peek().rfind('-', 0) == 0) {
    const std::string word = words.peek();
    const std::size_t mask = word.find('m');
    const std::string flags = word.substr(0, mask == word.npos ? mask : mask + 1);
    if (flags.find_first_not_of(letters, 1) != word.npos) {
      words.fail(fmt::format("{} is not among this tool's options, -{}", quote(word), letters));
    }
    words.skip();
    options.read_back = options.read_back || flags.find('r') != word.npos;
    if (mask == word.npos) continue;
    options.mask = flags == word ? tool_number(words, 0xFFFF, "a mask")
                                 : parse_number(word.substr(mask + 1), Notation::i2ctransfer);
    if (options.mask.value_or(0) == 0) words.fail("-m needs a mask that is not 0");
  }
}

/// The bench has one bus, so any number, name or variable will do.
void skip_bus(Words& words) {
  if (words.done() || words.peek().rfind("0x", 0) == 0 ||
      (starts_i2ctransfer(words) && words.peek().find('@') != std::string::npos)) {
    words.expected("the number of a bus, such as 1");
  }
  words.skip();
}

std::uint8_t tool_address(Words& words) {
  const unsigned address = tool_number(words, 0xFF, "a chip address");
  if (address > 0x7F) {
    words.fail(fmt::format("{:#04x} is an 8-bit address, but i2c-tools take 7 bits: write {:#04x}",
                           address, address / 2));
  }
  return static_cast<std::uint8_t>(address);
}

/// One of `modes`, or `b` if the line names none.
char tool_mode(Words& words, std::string_view modes, std::string_view what) {
  if (tool_ends(words) || words.peek()[0] == '-') return 'b';
  const std::string word = words.peek();
  if (word.size() == 2 && word[1] == 'p' && modes.find(word[0]) != modes.npos) {
    words.fail("these chips have no SMBus packet error checking: leave out the p");
  }
  if (word.size() != 1 || modes.find(word[0]) == modes.npos) words.expected(what);
  words.skip();
  return word[0];
}

ScriptCommand tool_transfer(I2cTransfer messages, std::optional<ScriptCheck> check = {}) {
  return {0, ScriptTransfer{std::move(messages), std::move(check)}};
}

I2cTransfer register_read(std::uint8_t address, std::uint8_t subaddress, std::size_t count) {
  return {I2cMessage::write(address, {subaddress}), I2cMessage::read(address, count)};
}

/// SMBus sends a word's low byte first.
I2cBytes low_byte_first(unsigned value, std::size_t count) {
  I2cBytes bytes{static_cast<std::uint8_t>(value), static_cast<std::uint8_t>(value >> 8)};
  bytes.resize(count);
  return bytes;
}

ToolCall parse_i2cget(Words& words) {
  const std::uint8_t address = tool_address(words);
  if (tool_ends(words)) return {{tool_transfer({I2cMessage::read(address, 1)})}, 1};
  const auto subaddress = static_cast<std::uint8_t>(tool_number(words, 0xFF, "a register"));
  const char mode = tool_mode(words, "bwci", "a mode (b, w, c or i)");
  if (mode == 'c') {
    return {{tool_transfer({I2cMessage::write(address, {subaddress})}),
             tool_transfer({I2cMessage::read(address, 1)})},
            1};
  }
  if (mode != 'i') {
    return {{tool_transfer(register_read(address, subaddress, mode == 'w' ? 2 : 1))}, 1};
  }
  const unsigned count =
      tool_ends(words) ? longest_smbus_block : tool_number(words, longest_smbus_block, "a length");
  if (count == 0) words.fail("a read has at least 1 byte");
  return {{tool_transfer(register_read(address, subaddress, count))}, count};
}

/// What i2cset sends after the register, and in which mode.
std::pair<I2cBytes, char> i2cset_data(Words& words) {
  std::vector<unsigned> values;
  while (!words.done() && words.peek()[0] >= '0' && words.peek()[0] <= '9') {
    values.push_back(tool_number(words, 0xFFFF, "a value"));
  }
  const bool named = !tool_ends(words) && words.peek()[0] != '-';
  const char mode = tool_mode(words, "bwcis", "a value such as 0x1f, or a mode (b, w, c, i or s)");
  if (values.empty() && (mode == 'c' || !named)) return {{}, 'c'};
  if (mode == 'c') words.fail("mode c takes no value");
  if (values.empty()) words.fail(fmt::format("mode {} needs a value", mode));
  if (values.size() > 1 && (mode == 'b' || mode == 'w')) {
    words.fail("to write several bytes, end the line with mode i");
  }
  if (values.size() > longest_smbus_block) {
    words.fail(fmt::format("i2cset writes at most {} bytes", longest_smbus_block));
  }
  if (mode == 'w') return {low_byte_first(values[0], 2), mode};
  I2cBytes bytes;
  if (mode == 's') bytes.push_back(static_cast<std::uint8_t>(values.size()));
  for (const unsigned value : values) {
    if (value > 0xFF) words.fail(fmt::format("{:#x} is more than a byte: use mode w", value));
    bytes.push_back(static_cast<std::uint8_t>(value));
  }
  return {bytes, mode};
}

ToolCall parse_i2cset(Words& words, std::string_view letters, ToolOptions options) {
  const std::uint8_t address = tool_address(words);
  const auto subaddress = static_cast<std::uint8_t>(tool_number(words, 0xFF, "a register"));
  const auto [data, mode] = i2cset_data(words);
  take_tool_options(words, letters, options);
  if ((options.mask || options.read_back) && mode != 'b' && mode != 'w') {
    words.fail("-m and -r need mode b or w, with a value");
  }
  if (mode == 'b' && options.mask > 0xFFU) words.fail("the mask is more than a byte: use mode w");

  I2cBytes bytes = data;
  bytes.insert(bytes.begin(), subaddress);
  const I2cTransfer read = register_read(address, subaddress, data.size());
  ToolCall call;
  if (options.mask) call.commands.push_back(tool_transfer(read));
  call.commands.push_back(tool_transfer({I2cMessage::write(address, bytes)}));
  if (options.mask) call.commands.back().kept_bits = low_byte_first(~*options.mask, data.size());
  if (options.read_back) {
    const I2cBytes mask = low_byte_first(options.mask.value_or(0xFFFF), data.size());
    call.commands.push_back(tool_transfer(read, ScriptCheck{data, mask, std::nullopt}));
  }
  return call;
}

}  // namespace

bool starts_i2c_tool(const Words& words) {
  const std::string word = words.peek();
  return word == "i2cset" || word == "i2cget" || word == "i2ctransfer";
}

ToolCall parse_i2c_tool(Words& words) {
  const std::string tool = words.peek();
  words.skip();
  const std::string_view letters = tool == "i2cset" ? "afymr" : (tool == "i2cget" ? "afy" : "afyv");
  ToolOptions options;
  take_tool_options(words, letters, options);
  skip_bus(words);
  take_tool_options(words, letters, options);
  if (tool == "i2cset") return parse_i2cset(words, letters, options);
  if (tool == "i2cget") return parse_i2cget(words);
  if (tool_ends(words)) words.expected("a message such as w2@0x21");
  const I2cTransfer messages = parse_i2ctransfer(words);
  return {{tool_transfer(messages)}, bytes_read(messages)};
}

}  // namespace advsim::script_text
