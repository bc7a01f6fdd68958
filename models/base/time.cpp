#include "models/base/time.hpp"

#include <fmt/core.h>

#include <cstdlib>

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

}  // namespace advsim
