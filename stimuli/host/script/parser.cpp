#include "advsim/stimuli/host/script/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "advsim/stimuli/host/script/commands.hpp"
#include "advsim/stimuli/host/script/i2c_tools.hpp"
#include "advsim/stimuli/host/script/shell.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

using namespace script_text;

// Far above real use; they bound memory, and keep simulated time from overflowing.
constexpr std::size_t most_bus_bytes = 16 << 20;
constexpr Time longest_total_wait = seconds(3600);

std::string after_hash(const std::string& line) {
  if (line.empty() || line[0] != '#') return {};
  return lower(line.substr(std::min(line.find_first_not_of(' ', 1), line.size())));
}

bool is_phase(const std::string& line) { return after_hash(line).rfind("phase:", 0) == 0; }

/// So that "pin RESET=0" has the same words as "pin RESET 0".
std::string without_equals(std::string line) {
  if (const std::size_t at = line.find('='); at != std::string::npos) line[at] = ' ';
  return line;
}

class Parser {
 public:
  Parser(std::string source, bool is_trace) : source_(std::move(source)), is_trace_(is_trace) {}

  void take(const std::string& line) {
    ++line_;
    if (!line.empty() && line[0] == ':') {
      take_title(line);
    } else if (const auto commands = shell_commands(line); !commands.empty()) {
      for (const std::string& command : commands) take_command(command);
    } else {
      take_command(is_directive(line) ? after_hash(line) : line);
    }
  }

  std::vector<Script> finish() { return std::move(scripts_); }

 private:
  Words words_of(std::string_view text) const { return {text, source_, line_}; }

  /// A recorded trace keeps its delays and pin levels in comments.
  bool is_directive(const std::string& line) const {
    if (!is_trace_) return false;
    const Words words = words_of(without_equals(after_hash(line)));
    const auto is_number = [](const std::string& word) { return word[0] >= '0' && word[0] <= '9'; };
    return (words.peek() == "delay" && is_number(words.peek(1))) ||
           (words.peek() == "pin" && find_pin(words.peek(1)) && is_number(words.peek(2)));
  }

  void take_title(const std::string& line) {
    // A title may hold colons, ; and #, so it ends at the first colon that only a comment follows.
    std::size_t end = 0;
    std::size_t rest = 0;
    do {
      end = line.find(':', end + 1);
      if (end == std::string::npos) words_of("").fail("a title needs a colon at each end");
      rest = line.find_first_not_of(' ', end + 1);
    } while (rest != std::string::npos && line[rest] != ';' && line[rest] != '#');
    if (end == 1) words_of("").fail("the title is empty");
    if (!scripts_.empty() && scripts_.back().title.empty()) {
      words_of("").fail(fmt::format("the commands from line {} have no :Title:, as this script has",
                                    scripts_.back().commands.front().line));
    }
    scripts_.push_back({source_, line.substr(1, end - 1), line_, {}});
    ended_ = false;
    after_i2ctransfer_ = false;
    printed_words_ = 0;
  }

  void take_command(const std::string& line) {
    Words words = words_of(line);
    if (words.done() || is_printed_result(words)) return;
    const bool follows_i2ctransfer = std::exchange(after_i2ctransfer_, false);
    if (words.accept("end")) {
      ended_ = true;
    } else if (ended_) {
      words.expected("a :Title: after End");
    } else if (words.accept("delay")) {
      add_delay(words, "ms");
    } else if (words.accept("sleep")) {
      add_delay(words, "s");
    } else if (words.accept("usleep")) {
      add_delay(words, "us");
    } else if (words.peek() == "pin") {
      words = words_of(without_equals(line));
      add(parse_pin(words));
    } else if (starts_i2ctransfer(words)) {
      add_transfer(words, {parse_i2ctransfer(words), std::nullopt});
      take_any_check(words);
    } else if (starts_i2c_tool(words)) {
      take_tool(words);
    } else if (starts_check(words)) {
      take_check(words, follows_i2ctransfer);
    } else if (parse_number(words.peek(), Notation::adi)) {
      add_transfer(words, parse_adi_write(words));
    } else {
      words.expected(
          "a write (42 0F 00), a transfer (w1@0x21 0x10 r1), i2cset, i2cget, delay, expect, poll "
          "or pin",
          {"delay", "expect", "poll", "pin", "End", "i2cset", "i2cget", "i2ctransfer", "sleep"});
    }
    words.finish();
  }

  void take_tool(Words& words) {
    ToolCall call = parse_i2c_tool(words);
    for (ScriptCommand& command : call.commands) {
      add_transfer(words, std::move(std::get<ScriptTransfer>(command.action)));
      scripts_.back().commands.back().kept_bits = std::move(command.kept_bits);
    }
    printed_words_ = call.printed_words;
    if (call.printed_words > 0) take_any_check(words);
  }

  /// What a tool printed, pasted along with its command, is no command.
  bool is_printed_result(const Words& words) {
    const std::size_t count = std::exchange(printed_words_, 0);
    if (count == 0 || !words.peek(count).empty()) return false;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string word = words.peek(i);
      if (word.rfind("0x", 0) != 0 || !parse_number(word, Notation::adi)) return false;
    }
    if (count == 3) {
      words.fail(
          "this could be the three bytes that the line above printed, or a write: take it away, or "
          "put 'delay 0' between them");
    }
    return true;
  }

  void take_any_check(Words& words) {
    if (words.done()) after_i2ctransfer_ = bytes_read(last_transfer().messages) > 0;
    if (starts_check(words)) check_last_transfer(words);
  }

  void add_delay(Words& words, std::string_view bare_unit) {
    const Time duration = words.duration(bare_unit);
    count_wait(words, duration);
    add(ScriptDelay{duration});
  }

  /// ADI's form has three numbers; any other is for the i2ctransfer line above.
  void take_check(Words& words, bool follows_i2ctransfer) {
    std::size_t numbers = 0;
    while (parse_number(words.peek(numbers + 1), Notation::adi)) ++numbers;
    const std::size_t read = follows_i2ctransfer ? bytes_read(last_transfer().messages) : 0;
    if (read == 3 && numbers == 3) {
      words.fail(
          "this could check the three bytes read above, or be a read of its own: join it to that "
          "line, or put 'delay 0' between them");
    }
    if (read > 0 && (numbers < 3 || numbers == read)) {
      check_last_transfer(words);
    } else {
      add_transfer(words, parse_adi_check(words));
    }
  }

  void check_last_transfer(Words& words) {
    ScriptCheck check = parse_check(words, last_transfer().messages);
    count_wait(words, check.timeout.value_or(0));
    last_transfer().check = std::move(check);
    scripts_.back().commands.back().line = line_;
  }

  ScriptTransfer& last_transfer() {
    return std::get<ScriptTransfer>(scripts_.back().commands.back().action);
  }

  void add_transfer(const Words& words, ScriptTransfer transfer) {
    for (const I2cMessage& message : transfer.messages) bus_bytes_ += 1 + message.bytes.size();
    if (bus_bytes_ > most_bus_bytes) {
      words.fail(fmt::format("the file's transfers add up to over {} MiB", most_bus_bytes >> 20));
    }
    if (transfer.check) count_wait(words, transfer.check->timeout.value_or(0));
    add(std::move(transfer));
  }

  void count_wait(const Words& words, Time duration) {
    total_wait_ += duration;
    if (total_wait_ > longest_total_wait) {
      words.fail(fmt::format("the file's delays and timeouts add up to over {} s",
                             longest_total_wait / seconds(1)));
    }
  }

  void add(decltype(ScriptCommand::action) action) {
    if (scripts_.empty()) scripts_.push_back({source_, {}, 0, {}});
    scripts_.back().commands.push_back({line_, std::move(action)});
  }

  std::string source_;
  bool is_trace_;
  std::vector<Script> scripts_;
  int line_ = 0;
  bool ended_ = false;
  bool after_i2ctransfer_ = false;  ///< The last command is an i2ctransfer read with no check.
  std::size_t printed_words_ = 0;   ///< Of the last command, if a tool ran it.
  std::size_t bus_bytes_ = 0;
  Time total_wait_ = 0;
};

}  // namespace

std::vector<Script> parse_scripts(std::string_view bytes, const std::string& source) {
  const std::vector<std::string> lines = decode_lines(bytes, source);
  Parser parser(source, std::any_of(lines.begin(), lines.end(), is_phase));
  for (const std::string& line : lines) parser.take(line);
  return parser.finish();
}

}  // namespace advsim
