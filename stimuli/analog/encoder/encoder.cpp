#include "advsim/stimuli/analog/encoder/encoder.hpp"

#include <cmath>
#include <utility>

#include "advsim/stimuli/analog/encoder/cable.hpp"
#include "advsim/stimuli/analog/encoder/modulators.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"

namespace advsim {

namespace {

/// One line gives way to the next this many samples before 0H, where both are at blanking.
constexpr int handover = 12;

encoder::Scanning scanning_of(TvStandard standard) {
  EncoderSettings settings;
  settings.standard = standard;
  return encoder::system_for(settings).scanning;
}

const EncoderSettings& checked(const EncoderSettings& settings) {
  check_encoder_settings(settings);
  return settings;
}

}  // namespace

PictureSize raster_of(TvStandard standard) { return scanning_of(standard).picture; }

VideoEncoder::VideoEncoder(const std::string& spec, const EncoderSettings& settings, bool loop)
    : VideoEncoder(Footage(spec, raster_of(settings.standard),
                           scanning_of(settings.standard).frame_rate(), loop),
                   settings) {}

VideoEncoder::VideoEncoder(Picture picture, const EncoderSettings& settings)
    : VideoEncoder(Footage(std::move(picture), raster_of(settings.standard)), settings) {}

VideoEncoder::VideoEncoder(Footage footage, const EncoderSettings& settings)
    : settings_(checked(settings)),
      system_(encoder::system_for(settings)),
      footage_(std::move(footage)),
      scan_(system_, settings),
      painter_(settings),
      subcarrier_(system_.subcarrier, settings.impairments.subcarrier_offset_hz) {}

void VideoEncoder::form_channels(const encoder::ScanLine& line) {
  auto& [first, second, third] = traces_;
  const SignalFormat format = settings_.format;
  if (system_.modulation == encoder::Modulation::secam && !system_.component) {
    encoder::modulate_secam(line, settings_.impairments.subcarrier_offset_hz, second, third);
  } else if (!system_.component) {
    encoder::modulate_quadrature(subcarrier_, next_sample_, second, third);
  }
  if (system_.component || format == SignalFormat::yc) {
    for (int i = 0; i < channels(); ++i) encoder::degrade(settings_, i, next_sample_, traces_[i]);
    return;
  }
  for (std::size_t i = 0; i < first.size(); ++i) first[i] += second[i];
  encoder::degrade(settings_, 0, next_sample_, first);
  if (format != SignalFormat::cvbs)
    encoder::split_into_legs(settings_, next_sample_, first, second);
}

bool VideoEncoder::append_line(ChannelVolts& volts) {
  const encoder::ScanLine line = scan_.next();
  // A second field starts in mid-line, so it is the line's end that is sure to lie within it.
  if (line.starts_field) picture_ = footage_.at(line.steady_end);
  if (!picture_) return false;
  painter_.paint(line, *picture_, traces_);

  const auto end = static_cast<std::int64_t>(std::ceil(line.start + line.length)) - handover;
  const auto count = static_cast<int>(end - next_sample_);
  const double first =
      encoder::trace_origin + (static_cast<double>(next_sample_) - line.start) / line.stretch;
  for (encoder::Trace& trace : traces_) encoder::resample(trace, first, 1 / line.stretch, count);
  form_channels(line);

  for (int i = 0; i < channels(); ++i) {
    volts[i].insert(volts[i].end(), traces_[i].begin(), traces_[i].end());
  }
  next_sample_ = end;
  return true;
}

}  // namespace advsim
