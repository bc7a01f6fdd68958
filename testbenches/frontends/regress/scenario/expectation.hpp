#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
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

struct PinCheck {
  std::string pin;
  std::optional<int> interrupt;  ///< Which of those it is, from 0.
  bool level = false;
  Time at = never;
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
  std::optional<bool> live{};
};

/// Bounds the time from one frame's end to the next's.
struct GapCheck {
  Time least = 0;
  Time most = never;
  std::optional<bool> live;  ///< Other frames are passed over.
  Window window;
};

struct PictureCheck {
  std::string reference;
  std::optional<double> psnr;  ///< The least, in dB. Without it no pixel may differ.
  std::optional<Rectangle> area;
  Time at = never;
  std::optional<bool> live{};
};

struct HashCheck {
  std::string sha256;  ///< In lower-case hex.
  Time at = never;
  std::optional<bool> live;
  std::string as_written;
  std::size_t ordinal = 0;  ///< As a Node's.
};

struct AudioCheck {
  bool present = true;
  std::optional<Range> rate;
  std::optional<Range> channels;
  std::vector<double> tones;      ///< In Hz, from the first channel on; 0 for silence.
  double snr = 40;                ///< The least for each tone, in dB.
  Time pause = milliseconds(10);  ///< The longest silence that sound may have.
  Window window;
};

struct FindingCheck {
  std::string pattern;  ///< As for --waive.
  Range count;
};

struct Expectation {
  int line = 0;
  std::variant<RegisterCheck, InterruptCheck, PinCheck, FramesCheck, GapCheck, PictureCheck,
               HashCheck, AudioCheck, FindingCheck>
      check;
};

/// The keys that say what an entry of `expect` is.
const std::vector<std::string_view>& expectation_kinds();

/// An entry of `expect`. `chip` is a known one, as --chip spells it.
Expectation read_expectation(const Node& entry, const std::string& chip);

}  // namespace advsim::scenario
