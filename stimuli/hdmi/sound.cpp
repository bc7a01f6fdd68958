#include "advsim/stimuli/hdmi/sound.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <mutex>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/findings.hpp"
#include "advsim/stimuli/hdmi/findings.hpp"

namespace advsim {

namespace {

constexpr double pcm_full_scale = 1 << 23;

std::int32_t to_pcm(double sample) {
  if (std::isnan(sample)) return 0;
  return static_cast<std::int32_t>(
      std::lround(std::clamp(sample * pcm_full_scale, -pcm_full_scale, pcm_full_scale - 1)));
}

}  // namespace

std::int32_t hdmi_tone(int channel, std::int64_t index, int rate) {
  const auto phase = static_cast<double>(index * 600 * (channel + 1) % rate);
  return to_pcm(0.5 * std::sin(2 * M_PI * phase / rate));
}

namespace hdmi_tx {

struct Sound::File {
  explicit File(const std::string& name)
      : path(name), sound(sf_open(name.c_str(), SFM_READ, &info), sf_close) {
    if (!sound) {
      throw InputError(path,
                       fmt::format("cannot read it as WAV or FLAC: {}", sf_strerror(nullptr)));
    }
    if (info.frames == 0) throw InputError(path, "the file holds no samples");
  }

  void read(std::int64_t from, std::vector<double>& samples) {
    constexpr sf_count_t frames = 1024;
    const std::lock_guard<std::mutex> lock(mutex);
    samples.resize(frames * info.channels);
    const bool placed = from == position || sf_seek(sound.get(), from, SEEK_SET) == from;
    const sf_count_t count = placed ? sf_readf_double(sound.get(), samples.data(), frames) : 0;
    if (placed) position = from + count;
    samples.resize(count * info.channels);
  }

  std::string path;
  SF_INFO info{};
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> sound;
  std::int64_t position = 0;
  std::mutex mutex;  ///< Copies of a source may run on different threads.
};

Sound::Sound(const HdmiAudio& audio, bool loop)
    : format_{audio.tone_channels, audio.tone_rate}, loop_(loop) {
  if (!audio.file.empty()) {
    file_ = std::make_shared<File>(audio.file);
    const int width = file_->info.format & SF_FORMAT_SUBMASK;
    const bool narrow =
        width == SF_FORMAT_PCM_16 || width == SF_FORMAT_PCM_U8 || width == SF_FORMAT_PCM_S8;
    format_ = {file_->info.channels, file_->info.samplerate, narrow ? 16 : 24};
    if (loop && file_->info.seekable == 0) {
      throw InputError(audio.file, "a pipe cannot be played again: leave out --loop");
    }
  }
  const std::string what = file_ ? audio.file : "the tone";
  if (format_.channels < 1 || format_.channels > 8) {
    throw InputError(what, fmt::format("HDMI carries 1 to 8 channels, not {}", format_.channels));
  }
  if (rate_code(format_.rate) < 0) {
    throw InputError(what,
                     fmt::format("HDMI does not carry audio at {} Hz: resample it to 32, 44.1, "
                                 "48, 88.2, 96, 176.4 or 192 kHz",
                                 format_.rate));
  }
  format_.channels = std::max(format_.channels, 2);
}

void Sound::refill(Time time, Outbox<Finding>& findings) {
  used_ = 0;
  file_->read(position_, samples_);
  const SF_INFO& info = file_->info;
  if (samples_.empty() && info.seekable != 0 && info.frames != SF_COUNT_MAX &&
      position_ < info.frames) {
    findings.push(rules::source_damaged(time,
                                        fmt::format("{}: only {} of its {} samples can be read",
                                                    file_->path, position_, info.frames),
                                        "", file_->path));
  }
  if (samples_.empty() && loop_) file_->read(position_ = 0, samples_);
  position_ += static_cast<std::int64_t>(samples_.size()) / info.channels;
  ended_ = samples_.empty();
  if (!ended_) return;
  findings.push(rules::source_audio_ended(time, file_->path + " has ended, and silence follows",
                                          "to play it over and over, add --loop", file_->path));
}

PcmFrame Sound::next(Time time, Outbox<Finding>& findings) {
  PcmFrame frame{};
  const std::int64_t index = played_++;
  if (!file_) {
    for (int i = 0; i < format_.channels; ++i) frame[i] = hdmi_tone(i, index, format_.rate);
    return frame;
  }
  if (!ended_ && used_ == samples_.size()) refill(time, findings);
  if (ended_) return frame;
  for (int i = 0; i < file_->info.channels; ++i) frame[i] = to_pcm(samples_[used_++]);
  if (file_->info.channels == 1) frame[1] = frame[0];
  return frame;
}

}  // namespace hdmi_tx

}  // namespace advsim
