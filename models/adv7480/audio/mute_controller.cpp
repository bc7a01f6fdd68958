#include "advsim/models/adv7480/audio/mute_controller.hpp"

#include <algorithm>

namespace advsim::audio {

void MuteController::trip() {
  muting_ = true;
  clean_frames_ = 0;
}

// Switching skips or repeats 512 frames, so it waits for silence.
void MuteController::switch_delay_line(bool wanted) {
  if (wanted != delay_line_.empty()) return;
  trip();
  if (gain_ == 0) delay_line_.assign(wanted ? delay_frames : 0, MarkedFrame{});
}

// Whatever came with the last fault must have left the FIFO and the delay line. The FIFO's depth
// also covers a block of channel status, which tells of compressed audio.
bool MuteController::may_unmute(Time time, const MuteSettings& settings) const {
  return gain_ == 0 && !settings.stay_muted &&
         clean_frames_ > static_cast<int>(std::max(Fifo::depth, delay_line_.size())) &&
         time - clean_since_ >= settings.wait;
}

AudioFrame MuteController::process(Time time, MarkedFrame frame, const MuteSettings& settings,
                                   bool multichannel) {
  switch_delay_line(!settings.bypass_delay_line.value_or(multichannel));
  if (!frame.sound || settings.forced) {
    trip();
  } else {
    if (clean_frames_ == 0) clean_since_ = time;
    clean_frames_ = std::min(clean_frames_ + 1, delay_frames + 1);
  }
  if (muting_ && may_unmute(time, settings)) muting_ = false;

  if (!delay_line_.empty()) {
    delay_line_.push_back(frame);
    frame = delay_line_.front();
    delay_line_.pop_front();
  }
  holding_ = gain_ > 0 && (holding_ || !frame.sound);
  if (!holding_) held_ = frame.samples;

  const int frames = ramp_frames(settings.speed);
  const int step = (unity + frames - 1) / frames;
  gain_ = std::clamp(gain_ + (muting_ ? -step : step), 0, unity);
  AudioFrame output = held_;
  if (gain_ == unity) return output;
  for (std::int32_t& sample : output) {
    sample = static_cast<std::int32_t>(std::int64_t{sample} * gain_ / unity);
  }
  return output;
}

}  // namespace advsim::audio
