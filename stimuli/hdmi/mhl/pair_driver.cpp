#include "advsim/stimuli/hdmi/mhl/pair_driver.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::mhl {

namespace {

constexpr int word_bits = 3 * hdmi::character_bits;
constexpr int half_characters = 6;

/// A period's bits, when the stream of words is `lag` bits late.
std::uint32_t delayed(std::uint32_t last, std::uint32_t word, int lag) {
  return word << lag | (last & ((1U << word_bits) - 1)) >> (word_bits - lag);
}

int whole_characters(int bits) { return bits - bits % hdmi::character_bits; }

}  // namespace

PairDriver::PairDriver(int lag_bits) : lag_bits_(lag_bits) {
  if (lag_bits >= 0 && lag_bits < word_bits) return;
  throw InputError(fmt::format("an MHL source's lag is from 0 to 29 bits, not {}", lag_bits));
}

MhlRun PairDriver::merge(const TmdsRun& run) {
  MhlRun merged{run.clock, run.origin, run.first, std::vector<std::uint16_t>(3 * run.words.size())};
  const int lag = whole_characters(lag_bits_);
  std::uint16_t* next = merged.characters.data();
  for (const std::uint32_t word : run.words) {
    const std::uint32_t bits = delayed(std::exchange(last_merged_, word), word, lag);
    for (int i = 0; i < 3; ++i) *next++ = static_cast<std::uint16_t>(hdmi::character_of(bits, i));
  }
  return merged;
}

void PairDriver::begin_period(Time now, Time period, std::uint32_t word, Level level) {
  const bool serial = level == Level::pins;
  bits_ = delayed(std::exchange(last_word_, word), word,
                  serial ? lag_bits_ : whole_characters(lag_bits_));
  start_ = now;
  period_ = period;
  ticks_ = serial ? word_bits : half_characters;
  tick_ = 0;
}

Time PairDriver::next_event() const {
  return tick_ == ticks_ ? never : start_ + period_ * tick_ / ticks_;
}

void PairDriver::step(Time now) {
  for (; next_event() <= now; ++tick_) {
    const bool clock = 2 * tick_ < ticks_;
    if (ticks_ == word_bits) {
      levels_ = {clock, (bits_ >> tick_ & 1) != 0};
    } else {
      word_ = {clock, tick_ % 2 == 1, hdmi::character_of(bits_, tick_ / 2)};
    }
  }
}

}  // namespace advsim::mhl
