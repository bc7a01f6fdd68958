#include "advsim/stimuli/host/script/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <sstream>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim::script_text {

namespace {

constexpr Time longest_duration = seconds(600);

std::optional<Time> time_unit(std::string_view unit) {
  if (unit == "ms") return milliseconds(1);
  if (unit == "us" || unit == "\u00B5s" || unit == "\u03BCs") return microseconds(1);
  if (unit == "s") return seconds(1);
  return std::nullopt;
}

}  // namespace

std::optional<unsigned> parse_number(std::string_view word, Notation notation) {
  int base = 16;
  if (word.substr(0, 2) == "0x") {
    word.remove_prefix(2);
  } else if (notation == Notation::i2ctransfer) {
    base = word.substr(0, 1) == "0" ? 8 : 10;
  }
  unsigned value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

Words::Words(std::string_view text, std::string source, int line)
    : source_(std::move(source)), line_(line) {
  std::istringstream stream(lower(text.substr(0, text.find_first_of(";#"))));
  for (std::string word; stream >> word;) words_.push_back(word);
}

void Words::fail(const std::string& cause) const { throw InputError(source_, line_, cause); }

void Words::expected(std::string_view what, const std::vector<std::string_view>& names) const {
  fail(fmt::format("expected {}, found {}{}", what, done() ? "the end of the line" : quote(peek()),
                   did_you_mean(peek(), names)));
}

std::string Words::peek(std::size_t ahead) const {
  return next_ + ahead < words_.size() ? words_[next_ + ahead] : std::string();
}

bool Words::accept(std::string_view word) {
  const bool found = peek() == word;
  if (found) skip();
  return found;
}

void Words::finish() const {
  if (!done()) expected("the end of the line, or a comment after ; or #");
}

std::uint8_t Words::byte(Notation notation, std::string_view what) {
  const std::optional<unsigned> value = parse_number(peek(), notation);
  if (!value || *value > 0xFF) {
    const char* range = notation == Notation::adi ? "hex, 00 to FF" : "0 to 255, or 0x00 to 0xff";
    expected(fmt::format("{} ({})", what, range));
  }
  skip();
  return static_cast<std::uint8_t>(*value);
}

Words::Quantity Words::quantity(std::string_view what) {
  const std::string word = peek();
  Quantity result;
  const char* last = word.data() + word.size();
  const auto [end, error] = std::from_chars(word.data(), last, result.number);
  if (error != std::errc() || !std::isfinite(result.number)) expected(what);
  result.unit.assign(end, last);
  if (result.unit.find_first_of(",.0123456789") != std::string::npos) expected(what);
  skip();
  if (result.unit.empty() && !done() && peek() != "mask") {
    result.unit = peek();
    skip();
  }
  return result;
}

Time Words::duration(std::string_view bare_unit) {
  const auto [number, unit] = quantity("a time such as 10, 9.9 ms or 500 us");
  const std::optional<Time> scale = time_unit(unit.empty() ? bare_unit : unit);
  if (!scale) fail(quote(unit) + " is not a unit of time: use us, ms or s");
  const double time = number * static_cast<double>(*scale);
  if (time < 0 || time > static_cast<double>(longest_duration)) {
    fail(fmt::format("a time must be from 0 to {} s", longest_duration / seconds(1)));
  }
  return std::llround(time);
}

}  // namespace advsim::script_text
