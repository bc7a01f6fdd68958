#include "advsim/stimuli/host/script/shell.hpp"

#include <algorithm>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>

#include "advsim/stimuli/host/script/commands.hpp"
#include "advsim/stimuli/host/script/i2c_tools.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim::script_text {

namespace {

/// From the program's name on, without redirections; nothing if it is not one that scripts know.
std::optional<std::string> known_command(std::string_view text) {
  std::istringstream words(lower(text));
  std::string word;
  while (words >> word && (word == "sudo" || word == "busybox")) continue;
  std::string command = word.substr(word.rfind('/') + 1);
  constexpr std::string_view programs[]{"i2cset", "i2cget", "i2ctransfer", "sleep", "usleep"};
  if (std::count(std::begin(programs), std::end(programs), command) == 0) return std::nullopt;
  while (words >> word && word.find('>') >= 2) {
    // Word processors and web pages turn an option's hyphen into a dash.
    for (const std::string_view dash : {"\u2013", "\u2014", "\u2212", "\u2011"}) {
      if (word.rfind(dash, 0) == 0) word.replace(0, dash.size(), "-");
    }
    command += " " + word;
  }
  return command;
}

/// What follows "$", "root@cam:~#", "[me@cam ~]$", "/ #" or "bash-5.2$". A lone # starts a comment.
std::optional<std::string_view> after_prompt(std::string_view line) {
  const std::size_t sign = line.find_first_of("$#>%;");
  if (sign == line.npos || line[sign] == ';') return std::nullopt;
  const std::string_view first = line.substr(0, std::min(sign, line.find(' ')));
  const bool is_transfer = first.size() > 1 &&
                           std::string_view("rwRW").find(first[0]) != line.npos &&
                           first[1] >= '0' && first[1] <= '9' && first.find(':') == line.npos;
  const bool names_a_place = first.find_first_of("@:/~[(-") != line.npos && !is_transfer;
  if (sign == 0 ? line[0] == '#' : !names_a_place) return std::nullopt;
  return line.substr(sign + 1);
}

bool is_argument(const std::string& word) {
  constexpr std::string_view keywords[]{"mask", "timeout", "expect", "poll", "ms",
                                        "us",   "s",       "v",      "mv",   "="};
  return (word[0] >= '0' && word[0] <= '9') || parse_number(word, Notation::adi) ||
         starts_i2ctransfer(Words(word, {}, 0)) || find_pin(word.substr(0, word.find('='))) ||
         std::count(std::begin(keywords), std::end(keywords), word) != 0;
}

/// Tells "delay 10 ms" from "delay for the PLL" and "expect 0x43 on this part". A slip in a number
/// still reads as a command, and so gets its error.
bool reads_as_command(const std::string& text) {
  Words words(text, {}, 0);
  const std::string name = words.peek();
  if (starts_i2c_tool(words)) return words.peek(1).find_first_of("-$0123456789") == 0;
  if (starts_i2ctransfer(words)) {
    if (name.find('@') == std::string::npos) return false;
  } else if (name == "pin") {
    if (!find_pin(words.peek(1).substr(0, words.peek(1).find('=')))) return false;
    if (text.find_first_of("0123456789") == std::string::npos) return false;
  } else if (starts_check(words) || name == "delay" || name == "sleep" || name == "usleep") {
    if (words.peek(1).empty()) return false;
  } else {
    return false;
  }
  for (words.skip(); !words.done(); words.skip()) {
    if (!is_argument(words.peek())) return false;
  }
  return true;
}

/// After a semicolon, what is no command is a comment, as on any other line.
std::vector<std::string> commands_in(std::string_view line) {
  line = line.substr(0, line.find('#'));
  const bool bare_transfer = starts_i2ctransfer(Words(line, {}, 0));
  std::vector<std::string> commands;
  for (bool chained = bare_transfer; !line.empty();) {
    std::size_t end = 0;
    while (end < line.size() && line[end] != ';' && line.substr(end, 2) != "&&") ++end;
    const std::optional<std::string> known = known_command(line.substr(0, end));
    std::string command = known.value_or(std::string(line.substr(0, end)));
    const bool in_a_shell = known && !bare_transfer;
    if (!chained && !in_a_shell && (commands.empty() || !reads_as_command(command))) break;
    commands.push_back(std::move(command));
    chained = line.substr(end, 1) == "&";
    line.remove_prefix(std::min(line.size(), end + (chained ? 2 : 1)));
  }
  return commands;
}

}  // namespace

std::vector<std::string> shell_commands(const std::string& line) {
  if (std::vector<std::string> commands = commands_in(line); !commands.empty()) return commands;
  const std::optional<std::string_view> rest = after_prompt(line);
  if (!rest) return {};
  const bool bare_prompt = line.size() == 1 || line.find_first_of(":/~]") != line.npos;
  if (rest->empty() && bare_prompt) return {""};
  return commands_in(*rest);
}

}  // namespace advsim::script_text
