#include "advsim/models/adv728x/sdp/decoder.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/adv728x/sdp/filters.hpp"
#include "advsim/models/adv728x/sdp/free_run.hpp"
#include "advsim/models/core/dsp/kernels.hpp"

namespace advsim::sdp {

namespace {

constexpr int history_depth = 6 * AdcRun::length;

/// The rms about the mean, from 1.5 to 3.3 us into the sync tip.
int tip_noise(const Row& row) {
  constexpr int from = 20;
  constexpr int count = 25;
  std::int64_t sum = 0;
  std::int64_t squares = 0;
  for (const std::int16_t* sample = row.at(from); sample != row.at(from + count); ++sample) {
    sum += *sample;
    squares += *sample * *sample;
  }
  const std::int64_t variance = (squares - sum * sum / count) / (count - 1);
  int root = 0;
  for (int bit = 1 << 14; bit > 0; bit /= 2) {
    if (std::int64_t{root + bit} * (root + bit) <= variance) root += bit;
  }
  return root;
}

}  // namespace

Decoder::Decoder(std::int64_t first_sample, std::optional<ColourStandard> last_locked)
    : adc_{dsp::SampleHistory(history_depth), dsp::SampleHistory(history_depth),
           dsp::SampleHistory(history_depth)},
      sync_(first_sample + AdcRun::length, last_locked) {}

void Decoder::append(const AdcRun& run, const Registers& registers) {
  const int select =
      registers[user::INSEL] << 8 | (registers[user::MAN_MUX_EN] != 0 ? registers[user::MUX0] : 0);
  if (std::exchange(input_select_, select) != select) {
    sync_.input_changed();
    colour_.input_changed();
  }
  format_ = run.format;

  for (int channel = 0; channel < channel_count(format_); ++channel) {
    dsp::SampleHistory& history = adc_[channel];
    if (history.end() != run.first || run.first == 0) {
      // A channel that has just started has no past for the filters to reach into.
      std::fill_n(history.append(run.first - history_depth, history_depth), history_depth,
                  adc_codes / 2);
    }
    std::copy_n(run.codes[channel].begin(), AdcRun::length,
                history.append(run.first, AdcRun::length));
  }
  sync_.extend(adc_[0]);
}

DecodedLine Decoder::next(const Registers& registers, Time now, Time acts_at, OutputClock& clock,
                          Outbox<Stamped<ClampPulse>>& clamp) {
  const InputLine line = sync_.next(colour_.carrier(), registers, status_);
  const Standard& standard = standard_of(status_.standard);
  const Scan& scan = standard.scan;
  const dsp::Position spacing = (line.timing.period << (32 - place_bits)) / scan.samples;

  Row& composite = colour_.begin_line();
  for (int channel = 0; channel < channel_count(format_); ++channel) {
    Row& row = channel == 0 ? composite : other_channels_[channel - 1];
    if (auto pulse = read_channel(channel, line, spacing, registers, row)) {
      pulse->channel = channel;
      clamp.push({acts_at, *pulse});
    }
  }
  if (line.timing.levels) sync_.measure_noise(tip_noise(composite));
  colour_.demodulate(format_, other_channels_, line, spacing, sync_, registers, status_);
  update_gains(line, standard, registers);

  const RasterLine place = raster_.next(line.cue, scan, registers);
  DecodedLine out;
  out.video.clock = clock.next(now, line.timing, 2 * scan.samples);
  out.video.number = place.number;
  out.video.field = place.field;
  out.video.blanking = place.blanking;
  out.video.active =
      status_.free_run ? free_run_line(place, scan, registers) : draw(place, standard, registers);
  finish(out.video.active, place, scan, registers);
  if (status_.in_lock && status_.h_lock) {
    const Row& waveform = colour_.middle_composite();
    out.waveform.assign(waveform.at(0), waveform.at(Row::length));
    out.white = white_;
  }
  return out;
}

/// Resamples a channel's line into `row`, with blanking at 0, and runs its clamp.
std::optional<ClampPulse> Decoder::read_channel(int channel, const InputLine& line,
                                                dsp::Position spacing, const Registers& registers,
                                                Row& row) {
  const Place start = line.timing.start - (Place{channel} << place_bits) / channel_count(format_);
  const dsp::Position fraction = (start & ((1 << place_bits) - 1)) << (32 - place_bits);
  dsp::resample(row_filter(), adc_[channel].at(start >> place_bits), fraction, spacing, 4,
                row.at(0), Row::length);

  ClampControl& clamp = clamps_[channel];
  const std::optional<SyncLevels>& levels = line.timing.levels;
  std::optional<ClampPulse> pulse;
  int idle_blanking = ClampControl::chroma_target;
  if (channel == 0) {
    idle_blanking = ClampControl::tip_target + millivolts(300);
    if (levels || !line.timing.found) {
      pulse = clamp.steer(levels ? levels->tip : line.lowest, ClampControl::tip_target,
                          levels.has_value(), registers);
    }
    if (levels && line.quiet) clamp.measure_blanking(levels->porch, sync_.acquiring(), registers);
  } else if (levels) {
    const int porch = dsp::windowed_mean(row.at(78), 36);
    pulse = clamp.steer(porch, ClampControl::chroma_target, true, registers);
    if (line.quiet) clamp.measure_blanking(porch, sync_.acquiring(), registers);
  }
  dsp::mix({1, 0, -clamp.blanking(idle_blanking), 0}, row.at(0), row.at(0), row.at(0), Row::length);
  return pulse;
}

void Decoder::update_gains(const InputLine& line, const Standard& standard,
                           const Registers& registers) {
  const bool component = format_ == InputFormat::y_pb_pr;
  // Component luma has PAL's levels, or NTSC's in Betacam.
  const Standard& levels =
      !component
          ? standard
          : standard_of(registers[user::BETACAM] != 0 ? ColourStandard::ntsc : ColourStandard::pal);
  if (line.timing.levels && line.quiet) {
    luma_gain_.measure_sync(line.timing.levels->depth(), sync_.acquiring(), registers);
    if (status_.v_lock)
      luma_gain_.measure_peak(line.highest - line.timing.levels->porch, registers);
  }
  if (!status_.v_lock) luma_gain_.restart();
  if (line.field_ends) luma_gain_.end_field();
  luma_gain_.update(levels.white, levels.sync_depth, registers);
  white_ = luma_gain_.sync_depth() * levels.white / levels.sync_depth;

  const auto like_luma = static_cast<int>(std::int64_t{luma_gain_.gain()} * nominal_chroma_gain /
                                          nominal_luma_gain * levels.white / millivolts(700));
  // SECAM's colour is in a frequency, which the signal's level does not change.
  const bool secam = !component && standard.modulation == Modulation::secam;
  colour_.gain().update(standard, !component && !secam, secam ? nominal_chroma_gain : like_luma,
                        registers);

  status_.follow_peak_white = luma_gain_.follows_peak_white();
  status_.luma_gain = std::min(luma_gain_.gain() >> gain_bits, 0xFFF);
  status_.chroma_gain = std::min(colour_.gain().gain() >> gain_bits, 0xFFF);
}

std::vector<std::uint8_t> Decoder::draw(const RasterLine& place, const Standard& standard,
                                        const Registers& registers) {
  colour_.separate(format_, standard, place.combed, registers, luma_, chroma_);
  PictureScale scale;
  scale.luma_gain = luma_gain_.gain();
  scale.chroma_gain = colour_.gain().gain();
  scale.pedestal = has_pedestal(standard.id, registers);
  scale.unfiltered = registers[user::VBI_EN] != 0 && place.field_line <= 21;
  scale.colour = place.coloured && !status_.colour_kill;
  scale.poor_composite = sync_.jittery() && channel_count(format_) == 1;
  // With no colour to take out, luma keeps its whole band.
  if (scale.unfiltered || status_.colour_kill) luma_ = colour_.middle_composite();
  return picture_.render(luma_, chroma_, standard, format_, scale, registers);
}

/// What follows the choice between picture and free-run pattern.
void Decoder::finish(std::vector<std::uint8_t>& active, const RasterLine& place, const Scan& scan,
                     const Registers& registers) {
  if (std::exchange(status_.even_field, place.even) != place.even) {
    monitor_.end_field(registers, status_);
    if (registers[user2::ACE_ENABLE] == 0) ace_ = {};
    ace_.end_field(registers);
  }
  monitor_.measure(active, place, scan, registers, status_);
  if (place.blanking) return;
  if (registers[user2::ACE_ENABLE] != 0 && place.row >= 0 && !status_.free_run)
    ace_.enhance(active, registers);
  if (registers[user2::BR_DITHER_MODE] != 0) dither_to_6_bits(active, place.number);
  if (registers[user::SWPC] != 0) {
    for (std::size_t i = 0; i < active.size(); i += 4) std::swap(active[i], active[i + 2]);
  }
}

}  // namespace advsim::sdp
