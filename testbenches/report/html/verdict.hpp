#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Every string here is plain text. It may hold anything, invalid UTF-8 included.

namespace advsim::html {

struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> rgb;  ///< Full range, three bytes a pixel, as to_rgb24() gives.
};

struct Expectation {
  std::string wanted;  ///< Such as "3 frames of 720x576".
  bool met = false;
  std::string got{};    ///< What was measured.
  std::string place{};  ///< File and line.
};

/// A picture that was not as expected. The page shows both, and their difference.
struct Comparison {
  std::string caption;
  Image expected;
  Image actual{};  ///< If empty, the run's last frame.
};

/// What a run's page says first. All of it is optional.
struct Verdict {
  std::string title;  ///< If empty, the chip's name.
  std::string description;
  /// If empty, the run passed unless it has an error finding or an unmet expectation.
  std::optional<bool> passed;
  std::string why;  ///< If empty, the first of those.
  std::vector<Expectation> expectations;
  std::string repeat;  ///< A shell command that gives the same run.
  std::vector<Comparison> comparisons;
};

/// The words, quoted where a POSIX shell needs it.
std::string shell_command(const std::vector<std::string>& words);

}  // namespace advsim::html
