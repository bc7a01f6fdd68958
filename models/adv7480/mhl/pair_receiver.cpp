#include "advsim/models/adv7480/mhl/pair_receiver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/mhl/findings.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim::mhl {

namespace {

constexpr int period_bits = 3 * hdmi::character_bits;

/// 75 MHz, with the 0.5 % that a source is allowed.
constexpr double highest_hertz = 75.375e6;
constexpr Time longest_period = microseconds(1);

/// Longer than a line: serial PackedPixel is sure to show only in control periods.
constexpr Time refusal_time = microseconds(100);

/// More than a period can hold: the rest could only be glitches.
constexpr std::size_t most_in_a_period = 128;

double hertz_of(Time period) { return 1 / to_seconds(period); }

}  // namespace

void PairReceiver::put(Time now, const MhlRun& run) {
  if (run.clock.numerator() <= 0 || run.clock.denominator() <= 0 || run.first < 0 ||
      run.per_clock < 3 || run.per_clock > 4 || run.characters.size() % run.per_clock != 0) {
    findings.push(rules::mhl_bad_run(
        now,
        fmt::format(
            "a run of {} MHL characters, {} to a clock of {}/{} Hz from edge {}, was dropped",
            run.characters.size(), run.per_clock, run.clock.numerator(), run.clock.denominator(),
            run.first),
        "send whole periods of 3 characters"));
    return;
  }
  const auto periods = static_cast<std::int64_t>(run.characters.size() / run.per_clock);
  const auto before = [&](Time time) {
    if (time == never) return periods;
    return std::min(run.clock.edges_before(time - run.origin) - run.first, periods);
  };
  for (std::int64_t begin = 0, end = 0; begin < periods; begin = end) {
    const Time time = run.time_of(begin);
    const bool on = enabled_.at(time);
    end = std::max(begin + 1, before(enabled_.next_change()));
    if (!on) continue;
    if (run.per_clock != 3 || run.clock.hertz() > highest_hertz) {
      refuse(time, run.time_of(end - 1),
             run.per_clock == 3 ? Refusal::clock : Refusal::packed_pixel, run.clock.hertz());
      continue;
    }
    if (time <= refused_until_) {
      end = std::clamp(before(refused_until_ + 1), begin + 1, end);
      continue;
    }
    TmdsRun sorted{run.clock, run.origin, run.first + begin,
                   std::vector<std::uint32_t>(end - begin)};
    ChannelOrder order = order_;  // A local one stays in registers.
    const std::uint16_t* next = run.characters.data() + 3 * begin;
    for (std::uint32_t& word : sorted.words) {
      constexpr std::uint32_t mask = hdmi::character_mask;
      word = order.take(hdmi::word_of(next[0] & mask, next[1] & mask, next[2] & mask));
      next += 3;
    }
    order_ = order;
    runs.push(std::move(sorted));
  }
}

void PairReceiver::put(Time now, const MhlWord& signals) {
  serial_ = false;
  follow_clock(now, signals.clock);
  if (signals.strobe && !strobe_ && edge_ != never && characters_.size() < most_in_a_period) {
    characters_.push_back(signals.character & hdmi::character_mask);
  }
  strobe_ = signals.strobe;
}

void PairReceiver::put(Time now, const MhlLevels& levels) {
  serial_ = true;
  follow_clock(now, levels.clock);
  if (std::exchange(data_, levels.data) == levels.data || edge_ == never) return;
  // Only the last of an instant's changes counts.
  if (!changes_.empty() && (changes_.back().time == now || changes_.size() == most_in_a_period)) {
    changes_.pop_back();
  }
  changes_.push_back({now, data_});
}

void PairReceiver::follow_clock(Time now, bool level) {
  if (std::exchange(clock_, level) || !level || now == edge_) return;
  advance_to(now);
  if (edge_ == never) {
    lane_ = tmds::SerialLane(data_);
    periods_ = 0;
    period_ = longest_period;
  } else {
    period_ = now - edge_;
    end_period();
  }
  edge_ = now;
}

void PairReceiver::end_period() {
  int short_bits = 0;
  for (std::size_t i = 1; i < changes_.size(); ++i) {
    // A bit of PackedPixel is a 40th of the period, not a 30th.
    if ((changes_[i].time - changes_[i - 1].time) * 35 < period_) ++short_bits;
  }
  const bool packed = characters_.size() == 4 || short_bits >= 8;
  if ((packed || hertz_of(period_) > highest_hertz) && enabled_.at(edge_)) {
    refuse(edge_, edge_, packed ? Refusal::packed_pixel : Refusal::clock, hertz_of(period_));
  }
  if (serial_) {
    end_serial_period();
  } else if (characters_.size() == 3) {
    pass(edge_, hdmi::word_of(characters_[0], characters_[1], characters_[2]));
  }
  characters_.clear();
  changes_.clear();
}

void PairReceiver::end_serial_period() {
  constexpr int steps = period_bits * tmds::SerialLane::bit_steps;
  for (const Stamped<bool>& change : changes_) {
    if (change.time - edge_ >= period_) break;
    lane_.set(periods_ * steps + (change.time - edge_) * steps / period_, change.value);
  }
  release_serial();
  held_edge_ = edge_;
}

void PairReceiver::release_serial() {
  ++periods_;
  // The lane's phase can still put the next transition two bits into this period.
  lane_.hold_until(periods_ * period_bits - 3);
  if (held_edge_ == never) return;
  const std::int64_t first = (periods_ - 2) * period_bits + lane_.boundary();
  const auto character = [&](int i) { return lane_.character(first + i * hdmi::character_bits); };
  pass(std::exchange(held_edge_, never), hdmi::word_of(character(0), character(1), character(2)));
}

// Edges measured one by one lie on no exact clock, so each word is a run of its own.
void PairReceiver::pass(Time edge, std::uint32_t characters) {
  if (edge <= refused_until_ || !enabled_.at(edge)) return;
  runs.push({Clock(1), edge, 0, {order_.take(characters)}});
}

void PairReceiver::refuse(Time first, Time last, Refusal refusal, double hertz) {
  if (first > refused_until_) end_refusal();
  refused_until_ = last + refusal_time;
  if (refusal_ != Refusal::none) return;
  refusal_ = refusal;
  refusals.push({first + hdmi::receiver_latency, refusal});
  const char* remedy = "send 720p, 1080i, XGA at 70 Hz or less, in 24-bit mode";
  findings.push(
      refusal == Refusal::clock
          ? rules::mhl_clock_high(
                first,
                fmt::format("the MHL clock is {:.1f} MHz, over the limit of 75 MHz", hertz / 1e6),
                remedy)
          : rules::mhl_packed_pixel(
                first, "the MHL pair carries four characters a clock, which is PackedPixel",
                remedy));
}

void PairReceiver::end_refusal() {
  if (std::exchange(refusal_, Refusal::none) == Refusal::none) return;
  refusals.push({refused_until_ + hdmi::receiver_latency, Refusal::none});
}

Time PairReceiver::clock_deadline() const {
  return edge_ == never ? never : edge_ + longest_period + 1;
}

// It is certain only once the last run that could prolong it is in.
Time PairReceiver::refusal_deadline() const {
  return refusal_ == Refusal::none ? never : refused_until_ + longest_tmds_run + 1;
}

Time PairReceiver::next_event() const { return std::min(clock_deadline(), refusal_deadline()); }

void PairReceiver::advance_to(Time now) {
  if (clock_deadline() <= now) {
    // No edge ends the last period, which is taken to be as long as the one before.
    end_period();
    if (serial_) release_serial();
    edge_ = never;
  }
  if (refusal_deadline() <= now) end_refusal();
}

}  // namespace advsim::mhl
