#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "advsim/models/core/register_field.hpp"
#include "advsim/testbenches/frontends/regress/scenario/node.hpp"

// Times are since power-on. An `at` or `until` of `never` means the end of the run.

namespace advsim::scenario {

struct Window {
  Time after = 0;
  Time until = never;

  bool contains(Time time) const { return after <= time && time <= until; }
};

struct RegisterCheck {
  std::string name;
  Field bits;
  std::optional<std::uint64_t> mask;
  Range wanted;
  Time at = never;
  bool in_hex = false;  ///< As its writer thinks of it.
};

/// Counts the edges to the active level.
struct InterruptCheck {
  std::string pin;
  bool active_level = false;
  Range count;
  Window window;
};

struct Rectangle {
  int width = 0;
  int height = 0;
  int x = 0;
  int y = 0;
};

/// Counts the frames that end in the window and have whatever is given.
struct FramesCheck {
  Range count;
  std::optional<Rectangle> size;
  std::optional<bool> interlaced;
  std::string pixel_format;
  Window window;
};

struct PictureCheck {
  std::string reference;
  std::optional<double> psnr;  ///< The least, in dB. Without it no pixel may differ.
  std::optional<Rectangle> area;
  Time at = never;
};

struct HashCheck {
  std::string sha256;  ///< In lower-case hex.
  Time at = never;
};

struct AudioCheck {
  bool present = true;
  std::optional<Range> rate;
  std::optional<Range> channels;
  std::vector<double> tones;  ///< In Hz, from the first channel on; 0 for silence.
  double snr = 40;            ///< The least for each tone, in dB.
  Window window;
};

struct FindingCheck {
  std::string pattern;  ///< As for --waive.
  Range count;
};

struct Expectation {
  int line = 0;
  std::variant<RegisterCheck, InterruptCheck, FramesCheck, PictureCheck, HashCheck, AudioCheck,
               FindingCheck>
      check;
};

/// An entry of `expect`. `chip` is a known one, as --chip spells it.
Expectation read_expectation(const Node& entry, const std::string& chip);

}  // namespace advsim::scenario
