#include "advsim/stimuli/analog/rate.hpp"

#include <fmt/core.h>

#include <regex>
#include <string>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

Clock parse_rate(std::string_view text) {
  const auto error = [text](const char* cause) {
    return InputError(fmt::format("--rate '{}' {}", text, cause));
  };
  const std::regex form(R"( *\+?(\d*)\.?(\d*)(?:e([-+]?\d\d?))? *([kmg]?)(?:hz|s/s|sps)? *)",
                        std::regex::icase);
  std::match_results<std::string_view::const_iterator> parts;
  constexpr std::size_t longest = 64;
  if (text.size() > longest || !std::regex_match(text.begin(), text.end(), parts, form) ||
      parts.length(1) + parts.length(2) == 0) {
    throw error("is not a rate; write it as 27000000, 27e6 or 27MHz");
  }

  // The rate is digits * 10^exponent.
  int exponent = (parts[3].matched ? std::stoi(parts[3]) : 0) - static_cast<int>(parts.length(2));
  if (parts.length(4) != 0) {
    exponent += 3 * static_cast<int>(std::string_view("kKmMgG").find(*parts[4].first) / 2 + 1);
  }
  constexpr std::int64_t limit = std::int64_t{1} << 40;
  std::int64_t digits = 0;
  for (const char digit : parts.str(1) + parts.str(2)) {
    if (digits < limit * 1000) {
      digits = 10 * digits + (digit - '0');
    } else {
      ++exponent;
    }
  }
  for (; exponent > 0 && digits < limit; --exponent) digits *= 10;

  const char* const out_of_range = "is out of range";
  if (digits == 0 || exponent > 0 || exponent < -18) throw error(out_of_range);
  std::int64_t denominator = 1;
  for (; exponent < 0; ++exponent) denominator *= 10;
  if (digits < denominator) throw error(out_of_range);
  for (std::int64_t dropped = 1; dropped <= denominator; dropped *= 10) {
    const Clock clock((digits + dropped / 2) / dropped, denominator / dropped);
    if (clock.numerator() < limit) return clock;
  }
  throw error(out_of_range);
}

}  // namespace advsim
