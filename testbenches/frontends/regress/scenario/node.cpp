#include "advsim/testbenches/frontends/regress/scenario/node.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "advsim/models/core/suggestion.hpp"
#include "advsim/models/core/time.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/scenario/limits.hpp"

namespace advsim::scenario {

using script_text::lower;
using script_text::quote;

namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::uint64_t number_in(const Node& node, std::string_view word, std::uint64_t most) {
  std::string_view digits = word;
  int base = 10;
  if (word.rfind("0x", 0) == 0 || word.rfind("0b", 0) == 0) {
    base = word[1] == 'x' ? 16 : 2;
    digits.remove_prefix(2);
  }
  std::uint64_t value = 0;
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, value, base);
  if (error == std::errc::invalid_argument || end != last)
    node.fail(quote(word) + " is not a whole number, such as 64 or 0x40");
  if (base == 10 && word[0] == '0' && value > 7)
    node.fail(quote(word) + " could be decimal, octal or hex: drop the leading 0, or write 0x");
  if (error != std::errc() || value > most)
    node.fail(fmt::format("{} is over {}", quote(word), most));
  return value;
}

}  // namespace

std::string to_string(const Range& range, bool in_hex) {
  const auto number = [in_hex](std::uint64_t value) {
    return in_hex && value > 9 ? fmt::format("0x{:02X}", value) : std::to_string(value);
  };
  if (range.least == range.most) return number(range.least);
  if (range.most == UINT64_MAX) return "at least " + number(range.least);
  if (range.least == 0) return "at most " + number(range.most);
  return number(range.least) + " to " + number(range.most);
}

std::string plain_key(std::string_view key) {
  std::string plain = lower(trimmed(key));
  std::replace(plain.begin(), plain.end(), '_', '-');
  return plain;
}

std::size_t Node::weight() const {
  std::size_t total = 1 + (key.size() + value.size()) / bytes_per_value;
  for (const Node& item : items) total += item.weight();
  return total;
}

void Node::fail(const std::string& cause) const {
  throw LineError(line, key.empty() ? cause : key + ": " + cause);
}

const std::string& Node::text() const {
  if (kind == Kind::list) fail("give one value here, not a list; a matrix sweeps several");
  if (kind == Kind::map) fail("give one value here, not keys; text with ': ' in it needs quotes");
  if (value.empty()) fail("the value is missing");
  return value;
}

std::string Node::word() const { return lower(trimmed(text())); }

std::uint64_t Node::number(std::uint64_t most) const { return number_in(*this, word(), most); }

double Node::real() const {
  const std::string digits = word();
  const char* last = digits.data() + digits.size();
  double result = 0;
  const auto [end, error] = std::from_chars(digits.data(), last, result);
  if (error != std::errc() || end != last || !std::isfinite(result) || result < 0)
    fail(quote(value) + " is not a number, such as 30 or 32.5");
  return result;
}

Range Node::range() const {
  const std::string whole = word();
  const std::size_t dots = whole.find("..");
  if (dots == std::string::npos || whole == "..") return {number(), number()};
  const auto bound = [this](std::string_view digits, std::uint64_t open) {
    return trimmed(digits).empty() ? open : number_in(*this, trimmed(digits), UINT64_MAX);
  };
  const Range result{bound(whole.substr(0, dots), 0), bound(whole.substr(dots + 2), UINT64_MAX)};
  if (result.least > result.most) fail(quote(value) + " runs backwards");
  return result;
}

Time Node::time() const {
  std::string spelling = word();
  for (const std::string_view micro : {"\u00B5", "\u03BC"}) {
    const std::size_t place = spelling.find(micro);
    if (place != std::string::npos) spelling.replace(place, micro.size(), "u");
  }
  return read([&](const std::string&) { return read_time_text(key, spelling); });
}

bool Node::flag() const {
  const std::string spelling = word();
  if (spelling == "true" || spelling == "yes" || spelling == "on") return true;
  if (spelling == "false" || spelling == "no" || spelling == "off") return false;
  fail(quote(value) + " is neither true nor false");
}

std::vector<Node> Node::one_or_more() const {
  std::vector<Node> all = kind == Kind::list ? items : std::vector<Node>{*this};
  for (Node& item : all) item.key = key;
  return all;
}

void Node::allow_keys(const std::vector<std::string_view>& keys) const {
  if (kind != Kind::map) fail("expected keys with values, as in 'key: value'");
  for (const Node& item : items) {
    if (std::count(keys.begin(), keys.end(), item.key) != 0) continue;
    constexpr std::size_t few_keys = 12;
    std::string advice = did_you_mean(item.key, keys);
    if (advice.empty() && item.kind == Kind::text && item.value.empty())
      advice = "; inside { }, a value with a comma needs quotes";
    if (advice.empty() && keys.size() <= few_keys)
      advice = fmt::format("; the keys here are {}", fmt::join(keys, ", "));
    throw LineError(item.line, "unknown key " + quote(item.key) + advice);
  }
}

const Node* Node::find(std::string_view name) const {
  for (const Node& item : items) {
    if (item.key == name) return &item;
  }
  return nullptr;
}

const Node& Node::at(std::string_view name) const {
  const Node* item = find(name);
  if (item == nullptr) fail(fmt::format("'{}' is missing", name));
  return *item;
}

const Node& Node::one_of(const std::vector<std::string_view>& keys) const {
  const Node* found = nullptr;
  for (const Node& item : items) {
    if (std::count(keys.begin(), keys.end(), item.key) == 0) continue;
    if (found != nullptr) item.fail("this entry already has '" + found->key + "'; begin another");
    found = &item;
  }
  if (found != nullptr) return *found;
  for (const Node& item : items) {
    const std::string advice = did_you_mean(item.key, keys);
    if (!advice.empty()) throw LineError(item.line, "unknown key " + quote(item.key) + advice);
  }
  fail(fmt::format("each entry needs one of the keys {}", fmt::join(keys, ", ")));
}

}  // namespace advsim::scenario
