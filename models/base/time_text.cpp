#include "models/base/time_text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "models/base/input_error.hpp"

namespace advsim {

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
