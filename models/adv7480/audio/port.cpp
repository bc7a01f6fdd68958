#include "advsim/models/adv7480/audio/port.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "advsim/models/adv7480/audio/findings.hpp"
#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

namespace {

// A run is planned before it starts, since its first pins may fall ahead of SCLK's edge.
constexpr Time planning_lead = nanoseconds(100);
static_assert(planning_lead > timing::i2s::t32.at(Corner::max) && planning_lead < AudioRun::lead);

// The limits are the nominal 48 and 192 kHz clocks, and a source may be 1000 ppm fast.
constexpr double clock_tolerance = 1.002;

std::uint32_t slot_word(std::int32_t sample, const audio::PortSettings& settings) {
  const std::uint32_t left = static_cast<std::uint32_t>(sample)
                             << (i2s_slot_bits - audio_sample_bits);
  if (settings.justification == I2sJustification::left) return left;
  if (settings.justification == I2sJustification::i2s) return left >> 1;
  if (settings.width == 0) return 0;
  return static_cast<std::uint32_t>(static_cast<std::int32_t>(left) >>
                                    (i2s_slot_bits - settings.width));
}

int slots_of(const audio::PortSettings& settings) { return settings.tdm ? i2s_tdm_slots : 2; }

bool has_sound(const AudioRun& audio, int first_channel) {
  return std::any_of(audio.frames.begin(), audio.frames.end(), [&](const AudioFrame& frame) {
    return std::any_of(frame.begin() + first_channel, frame.end(),
                       [](std::int32_t sample) { return sample != 0; });
  });
}

double highest_hertz(const TimingRow& period) { return 1 / to_seconds(period.at(Corner::min)); }

std::string over_limit(std::string_view pin, double hertz, const TimingRow& period) {
  return fmt::format("{} runs at {:.3f} MHz; the limit is {:.3f} MHz", pin, hertz / 1e6,
                     highest_hertz(period) / 1e6);
}

}  // namespace

void I2sPort::put(const AudioRun& run) {
  if (run.end <= run.start) throw std::invalid_argument("an AudioRun must end after it starts");
  waiting_.push(run.start - planning_lead, run);
}

void I2sPort::advance_to(Time now) {
  for (Time time = next_decision(); time <= now && time != never; time = next_decision()) {
    decide(time);
  }
  while (!in_flight_.empty() && in_flight_.next_due() <= now) runs.push(in_flight_.pop().value);
  word_wave_.move_due(now, words);
  pin_wave_.move_due(now, pins);
  while (!mclk_edges_.empty() && mclk_edges_.next_due() <= now) mclk.push(mclk_edges_.pop());
}

void I2sPort::decide(Time time) {
  std::optional<AudioRun> audio;
  if (waiting_.next_due() == time) audio = waiting_.pop().value;
  const Time acts_at = audio ? audio->start : time;
  if (acts_at < busy_until_) return;

  const bool driven = settings_.at(time).driven;
  if (watched(Level::word)) word_wave_.drive(acts_at, driven);
  if (watched(Level::pins)) pin_wave_.drive(acts_at, driven);
  if (!audio) return;
  busy_until_ = audio->end;
  check(*audio);
  if (driven) send(*audio);
}

void I2sPort::send(const AudioRun& audio) {
  const audio::PortSettings& settings = settings_.current();
  I2sRun run{audio.start,
             audio.end,
             slots_of(settings),
             settings.justification != I2sJustification::i2s,
             settings.mclk_per_frame,
             {}};
  run.words.reserve(AudioRun::size * run.slots);
  for (const AudioFrame& frame : audio.frames) {
    for (int slot = 0; slot < run.slots; ++slot) {
      run.words.push_back(slot_word(frame[slot], settings));
    }
  }
  if (watched(Level::word)) word_wave_.add(run);
  if (watched(Level::pins)) pin_wave_.add(run);
  if (mclk_watched_) add_mclk(run, mclk_edges_);
  if (watched(Level::tlm)) in_flight_.push(audio.end, std::move(run));
}

// Each fault is reported as it begins, not at every run.
void I2sPort::check(const AudioRun& audio) {
  using timing::i2s::mclk_period;
  using timing::i2s::sclk_period;
  const audio::PortSettings& settings = settings_.current();
  const unsigned before = std::exchange(faults_, 0);
  int checks = 0;
  const auto begins = [&](bool fault) {
    const unsigned bit = 1U << checks++;
    if (fault) faults_ |= bit;
    return fault && (before & bit) == 0;
  };
  const Time time = audio.start;

  if (!settings.driven) return;

  const double sclk_hertz = audio.sample_rate() * slots_of(settings) * i2s_slot_bits;
  if (begins(sclk_hertz > highest_hertz(sclk_period) * clock_tolerance)) {
    findings.push(rules::i2s_sclk_limit(time, over_limit("I2S_SCLK", sclk_hertz, sclk_period),
                                        "use TDM mode only up to 48 kHz"));
  }
  const double mclk_hertz = audio.sample_rate() * settings.mclk_per_frame;
  if (begins(mclk_hertz > highest_hertz(mclk_period) * clock_tolerance)) {
    findings.push(rules::i2s_mclk_limit(time, over_limit("I2S_MCLK", mclk_hertz, mclk_period),
                                        "lower MCLK_FS_N, DPLL 0xB5 bits 2:0"));
  }
  if (begins(settings.mclk_per_frame == 0)) {
    findings.push(rules::i2s_setting(time, "MCLK_FS_N holds a reserved code, so I2S_MCLK stays low",
                                     "write 0 to 5 to DPLL 0xB5 bits 2:0", "MCLK_FS_N"));
  }
  if (begins(settings.justification == I2sJustification::right && settings.width == 0)) {
    findings.push(rules::i2s_setting(time, "I2SBITWIDTH is 0, so right-justified words are empty",
                                     "write the sample width to HDMI 0x03 bits 4:0",
                                     "I2SBITWIDTH"));
  }
  if (begins(settings.spdif)) {
    findings.push(rules::i2s_spdif(
        time, "S/PDIF output is selected but not modelled; I2S_SDATA carries PCM words",
        "clear MUX_SPDIF_TO_I2S_EN, HDMI 0x6E bit 3, and keep I2SOUTMODE below 3"));
  }
  if (begins(!settings.tdm && has_sound(audio, 2))) {
    findings.push(rules::i2s_channels_dropped(time, "the sound on channels 3 to 8 is not put out",
                                              "set I2S_TDM_MODE_ENABLE, HDMI 0x6D bit 7"));
  }
}

}  // namespace advsim
