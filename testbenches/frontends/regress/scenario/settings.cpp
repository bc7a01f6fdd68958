#include "advsim/testbenches/frontends/regress/scenario/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "advsim/testbenches/board/options/option_table.hpp"

namespace advsim::scenario {

namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string spelling_of(const Node& node, Option::Value kind) {
  using Value = Option::Value;
  const std::string word = node.word();
  if (kind == Value::number || (kind == Value::bit && word.rfind("0x", 0) == 0))
    return std::to_string(node.number());
  if (kind == Value::time) return time_text(node.time());
  const bool keeps_case =
      (kind == Value::text || kind == Value::file) && word.rfind("pattern:", 0) != 0;
  return keeps_case ? node.text() : word;
}

}  // namespace

const std::vector<std::string_view>& setting_names() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    for (const Option& option : option_table()) {
      if (takes(FrontEnd::regress, option)) all.push_back(option.name);
    }
    return all;
  }();
  return names;
}

std::vector<Setting> read_settings(const Node& node) {
  const Option& option = option_named(node.key);
  const bool is_flag = option.count == Option::flag ||
                       (option.count == Option::flag_or_one &&
                        is_among(node.word(), {"true", "false", "yes", "no", "off"}));
  if (is_flag) return std::vector<Setting>(node.flag() ? 1 : 0, {node.line, node.key, ""});

  const bool repeats = option.count == Option::many;
  std::vector<Setting> settings;
  for (const Node& item : repeats ? node.one_or_more() : std::vector<Node>{node})
    settings.push_back({item.line, node.key, spelling_of(item, option.value)});
  return settings;
}

std::string time_text(Time time) {
  const bool whole = time % milliseconds(1) == 0;
  return whole ? fmt::format("{}ms", time / milliseconds(1))
               : fmt::format("{}us", static_cast<double>(time) / microseconds(1));
}

}  // namespace advsim::scenario
