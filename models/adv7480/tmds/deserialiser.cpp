#include "advsim/models/adv7480/tmds/deserialiser.hpp"

#include <algorithm>
#include <cstdlib>

#include "advsim/models/adv7480/tmds/clock_monitor.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::tmds {

namespace {

using hdmi::character_bits;

/// Pixels and TERC4 have too few transitions to imitate so many at any bit offset.
constexpr int control_symbols_to_align = 6;

constexpr int most_skew_bits = 32;

/// Periods that a word waits for its latest character.
constexpr int deskew_periods = 6;

/// More than the bits of all the periods in hand: the rest could only be glitches.
constexpr std::size_t most_changes = 256;

/// The value nearest to 0 that equals `value` modulo `modulus`.
int nearest_residue(std::int64_t value, int modulus) {
  const int half = modulus / 2;
  return static_cast<int>(((value + half) % modulus + modulus) % modulus) - half;
}

}  // namespace

void SerialLane::set(std::int64_t position, bool level) {
  if (level == level_) return;
  if (!phase_) phase_ = nearest_residue(position, bit_steps);
  const int error = nearest_residue(position - *phase_, bit_steps);
  hold_until((position - *phase_ - error) / bit_steps);
  level_ = level;
  *phase_ += error / 8;
  // Only noise walks this far. Slip a bit; the next control period restores the boundary.
  if (std::abs(*phase_) > bit_steps * 3 / 2) phase_ = nearest_residue(*phase_, bit_steps);
}

void SerialLane::hold_until(std::int64_t end) {
  while (bits_ < end) {
    window_ = window_ >> 1 | std::uint32_t{level_} << (character_bits - 1);
    const std::int64_t first = ++bits_ - character_bits;
    characters_[first & 0xFF] = static_cast<std::uint16_t>(window_);
    const int place = static_cast<int>(bits_ % character_bits);
    int& run = control_runs_[place];
    if (hdmi::decode_control(window_) >= 0) {
      run = std::min(run + 1, control_symbols_to_align);
      if (run == control_symbols_to_align) boundary_ = place;
    } else {
      if (run == control_symbols_to_align) control_end = first;
      run = 0;
    }
  }
}

void Deserialiser::put(Time now, const TmdsLevels& levels, SampledWords& out) {
  advance_to(now, out);
  if (running() && levels.data != levels_.data) {
    // Only the last of an instant's changes counts.
    if (!changes_.empty() && (changes_.back().time == now || changes_.size() == most_changes)) {
      changes_.pop_back();
    }
    changes_.push_back({now, levels.data});
  }
  const bool rising = levels.clock && !levels_.clock;
  levels_ = levels;
  if (!rising || (running() && now == edges_.back())) return;

  if (running()) {
    period_ = now - edges_.back();
    take_period(edges_.back(), out);
  } else {
    *this = {};
    levels_ = levels;
    period_ = longest_clock_period;
    for (int i = 0; i < 3; ++i) lanes_[i] = SerialLane(levels.data[i]);
  }
  edges_.push_back(now);
}

void Deserialiser::advance_to(Time now, SampledWords& out) {
  if (!running() || now - edges_.back() <= longest_clock_period) return;
  // The bit clock coasts, since the last characters end after the last edge.
  for (Time start = edges_.back(); running(); start += period_) take_period(start, out);
}

void Deserialiser::take_period(Time start, SampledWords& out) {
  constexpr int period_steps = character_bits * SerialLane::bit_steps;
  for (; !changes_.empty() && changes_.front().time < start + period_; changes_.pop_front()) {
    const Stamped<Data>& change = changes_.front();
    const std::int64_t position =
        periods_ * period_steps + (change.time - start) * period_steps / period_;
    for (int i = 0; i < 3; ++i) lanes_[i].set(position, change.value[i]);
  }
  ++periods_;
  // A lane's phase can still put the next transition two bits into this period.
  for (SerialLane& lane : lanes_) lane.hold_until(periods_ * character_bits - 3);
  align();
  deskew();

  if (periods_ <= deskew_periods) return;
  const std::int64_t first = (periods_ - 1 - deskew_periods) * character_bits;
  const auto character = [&](int i) { return lanes_[i].character(first + offsets_[i]); };
  out.push(edges_.front(), hdmi::word_of(character(0), character(1), character(2)));
  edges_.pop_front();
}

void Deserialiser::align() {
  const int reference = nearest_residue(lanes_[0].boundary(), character_bits);
  const bool all = reference != offsets_[0];
  for (int i = 0; i < 3; ++i) {
    if (!all && (offsets_[i] - lanes_[i].boundary()) % character_bits == 0) continue;
    offsets_[i] = reference + nearest_residue(lanes_[i].boundary() - reference, character_bits);
    last_skew_.reset();
  }
}

void Deserialiser::deskew() {
  std::array<int, 3> skew{};
  for (int i = 0; i < 3; ++i) {
    if (!lanes_[i].control_end) return;
    const std::int64_t bits = *lanes_[i].control_end - *lanes_[0].control_end;
    if (std::abs(bits) > most_skew_bits) return;
    skew[i] = static_cast<int>(bits);
  }
  for (SerialLane& lane : lanes_) lane.control_end.reset();
  // A bit error can end one channel's control period early, so a change needs a second witness.
  if (!last_skew_ || last_skew_ == skew) {
    for (int i = 1; i < 3; ++i) offsets_[i] = offsets_[0] + skew[i];
  }
  last_skew_ = skew;
}

}  // namespace advsim::tmds
