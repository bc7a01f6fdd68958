#pragma once

#include <cstdint>
#include <limits>
#include <string>

namespace advsim {

/// Simulated time in picoseconds: the one time base of every block.
using Time = std::int64_t;

inline constexpr Time never = std::numeric_limits<Time>::max();

constexpr Time nanoseconds(std::int64_t count) { return count * 1'000; }
constexpr Time microseconds(std::int64_t count) { return count * 1'000'000; }
constexpr Time milliseconds(std::int64_t count) { return count * 1'000'000'000; }
constexpr Time seconds(std::int64_t count) { return count * 1'000'000'000'000; }
constexpr double to_seconds(Time time) { return static_cast<double>(time) / 1e12; }

/// "12.40 ms": for messages, in the unit that suits the size.
std::string format_time(Time time);

/// Reads "200ms" or "1.5 s". Throws an InputError that starts with `what`.
Time read_time_text(const std::string& what, const std::string& text);

}  // namespace advsim
