#include "advsim/models/core/time.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

std::string format_time(Time time) {
  const auto in = [time](Time unit, const char* name) {
    return fmt::format("{:.2f} {}", static_cast<double>(time) / static_cast<double>(unit), name);
  };
  const Time size = std::abs(time);
  if (size >= seconds(10)) return in(seconds(1), "s");
  if (size >= milliseconds(1)) return in(milliseconds(1), "ms");
  if (size >= microseconds(1)) return in(microseconds(1), "us");
  return in(nanoseconds(1), "ns");
}

Time read_time_text(const std::string& what, const std::string& text) {
  constexpr Time longest = seconds(24 * 3600);
  double count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  std::string_view unit(end, text.data() + text.size() - end);
  if (!unit.empty() && unit.front() == ' ') unit.remove_prefix(1);
  Time scale = 0;
  if (unit == "s" || (unit.empty() && count == 0)) scale = seconds(1);
  if (unit == "ms") scale = milliseconds(1);
  if (unit == "us") scale = microseconds(1);
  if (unit == "ns") scale = nanoseconds(1);
  const double time = count * static_cast<double>(scale);
  if (error != std::errc() || scale == 0 || !(time >= 0 && time <= static_cast<double>(longest))) {
    throw InputError(
        what,
        fmt::format("'{}' is not a time of up to a day in s, ms, us or ns, such as 200ms", text));
  }
  return std::llround(time);
}

}  // namespace advsim
