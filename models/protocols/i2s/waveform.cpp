#include "advsim/models/protocols/i2s/waveform.hpp"

#include <algorithm>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

void I2sWaveform::set(bool I2sBus::*pin, bool level, Time time) {
  if (planned_.*pin == level) return;
  planned_.*pin = level;
  changes_.push(time, {pin, level});
}

void I2sWaveform::drive(Time time, bool driven) {
  set(&I2sBus::driven, driven, time);
  if (driven) return;
  set(&I2sBus::lrclk, false, time);
  set(&I2sBus::sdata, false, time);
}

// A pin falls at the end of valid data, before SCLK's edge, and rises at the start of valid data,
// after it. So both limits of each pair of rows show, and no pin glitches.
void I2sWaveform::add(const I2sRun& run) {
  using namespace timing::i2s;
  const LineClock clock = run.sclk();
  const Time longest_delay = (clock.at(1) - clock.start) * 2 / 5;
  enum { duty_draw = 0x1250, lrclk_draws, sdata_draws = lrclk_draws + 2 };
  const auto launch = [&](bool I2sBus::*pin, bool I2sBus::*valid, bool level, Time edge,
                          const TimingRow& before, const TimingRow& after, int draws) {
    if (planned_.*pin == level) return;
    if (!corner_) return set(pin, level, edge);
    const Time from = edge - std::min(corner_->at(before, edge, draws), longest_delay);
    const Time to = edge + std::min(corner_->at(after, edge, draws + 1), longest_delay);
    set(valid, false, from);
    set(pin, level, level ? to : from);
    set(valid, true, to);
  };

  Time start = clock.start;
  for (int i = 0; i < clock.cycles; ++i) {
    const Time end = clock.at(i + 1);
    const Time period = end - start;
    const int word = i / i2s_slot_bits;
    const bool lrclk = run.lrclk(word);
    const bool sdata = (run.words[word] << i % i2s_slot_bits) >> (i2s_slot_bits - 1) != 0;
    const Time high = corner_ ? std::max(corner_->at(t31, start, duty_draw, period),
                                         period - sclk_low.at(Corner::max, period))
                              : period / 2;
    launch(&I2sBus::lrclk, &I2sBus::lrclk_valid, lrclk, start, t32, t33, lrclk_draws);
    launch(&I2sBus::sdata, &I2sBus::sdata_valid, sdata, start, t34, t35, sdata_draws);
    set(&I2sBus::sclk, true, end - high);
    set(&I2sBus::sclk, false, end);
    start = end;
  }
}

void I2sWaveform::move_due(Time now, Outbox<Stamped<I2sBus>>& outbox) {
  while (!changes_.empty() && changes_.next_due() <= now) {
    const auto [time, change] = changes_.pop();
    bus_.*change.pin = change.level;
    if (changes_.next_due() != time) outbox.push({time, bus_});
  }
}

void add_mclk(const I2sRun& run, Schedule<bool>& edges) {
  const int frames = static_cast<int>(run.words.size()) / run.slots;
  const LineClock clock{run.start, run.end, frames * run.mclk_per_frame};
  for (int i = 0; i < 2 * clock.cycles; ++i) edges.push(clock.at(i, 2), i % 2 == 0);
}

}  // namespace advsim
