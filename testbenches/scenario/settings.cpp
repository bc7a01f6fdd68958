#include "testbenches/scenario/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "testbenches/options/run_options.hpp"

namespace advsim::scenario {

namespace {

namespace po = command::po;

const po::options_description& options_of_run() {
  static const po::options_description options = command::run_options();
  return options;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Paths, captions and the like keep their case.
std::string spelling_of(const Node& node) {
  const std::string word = node.word();
  if (is_among(node.key, {"seed", "frames", "cable", "spi", "cec-peer"}) ||
      (node.key == "alsb" && word.rfind("0x", 0) == 0))
    return std::to_string(node.number());
  if (is_among(node.key, {"time", "plug", "unplug"})) return time_text(node.time());
  const bool caseless =
      is_among(node.key, {"chip", "alsb", "corner", "fault", "change-mode", "cec-send",
                          "video-port", "i2s-format", "simd", "level", "input-level", "i2c-level",
                          "video-level", "audio-level"});
  return caseless || word.rfind("pattern:", 0) == 0 ? word : node.text();
}

}  // namespace

const std::vector<std::string_view>& setting_names() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    for (const auto& option : options_of_run().options()) {
      if (!is_among(option->long_name(), {"help", "out", "quiet"}))
        all.emplace_back(option->long_name());
    }
    return all;
  }();
  return names;
}

std::vector<Setting> read_settings(const Node& node) {
  const po::value_semantic& takes = *options_of_run().find(node.key, false).semantic();
  const bool is_flag =
      takes.max_tokens() == 0 ||
      (takes.min_tokens() == 0 && is_among(node.word(), {"true", "false", "yes", "no", "off"}));
  if (is_flag) return std::vector<Setting>(node.flag() ? 1 : 0, {node.line, node.key, ""});

  const bool repeats =
      dynamic_cast<const po::typed_value<std::vector<std::string>>*>(&takes) != nullptr;
  std::vector<Setting> settings;
  for (const Node& item : repeats ? node.one_or_more() : std::vector<Node>{node})
    settings.push_back({item.line, node.key, spelling_of(item)});
  return settings;
}

std::string time_text(Time time) {
  const bool whole = time % milliseconds(1) == 0;
  return whole ? fmt::format("{}ms", time / milliseconds(1))
               : fmt::format("{}us", static_cast<double>(time) / microseconds(1));
}

}  // namespace advsim::scenario
