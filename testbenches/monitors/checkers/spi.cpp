#include "advsim/testbenches/monitors/checkers/spi.hpp"

#include <utility>

#include "advsim/models/protocols/spi/framing.hpp"
#include "advsim/models/protocols/spi/timing.hpp"

namespace advsim {

void SpiChecker::take(Time now, const SpiPins& before, const SpiPins& pins) {
  if (before.master.cs && !pins.master.cs) {
    frame_ = Frame{given_ ? given_->cpol : pins.master.sclk, given_};
    inputs_.selected(now, findings);
    return;
  }
  if (!frame_) return;
  Frame& frame = *frame_;
  if (pins.master.mosi != before.master.mosi) inputs_.mosi_changed(now);
  if (pins.master.sclk != before.master.sclk) take_clock(now, pins.master, frame);
  if (pins.master.cs) {
    inputs_.deselected(now, frame.mode, findings);
    frame_.reset();
  } else if (pins.miso_driven && (pins.miso != before.miso || !before.miso_driven)) {
    take_miso(now, frame);
  }
}

void SpiChecker::take_clock(Time now, const SpiLines& lines, Frame& frame) {
  const bool leading = lines.sclk != frame.cpol;
  inputs_.clocked(now, leading);
  if (leading && ++frame.cycles == spi::phase_cycle && !frame.mode) {
    frame.mode = SpiMode{frame.cpol, lines.mosi};
  }
  if (frame.mode && leading == frame.mode->cpha) {
    frame.shifted_at = now;
    frame.miso_changed = false;
  }
}

// The first change after an edge starts the invalid time, and any may be the one that ends it.
void SpiChecker::take_miso(Time now, Frame& frame) {
  using namespace timing::spi;
  if (!frame.mode || frame.shifted_at == never) return;
  const bool on_fall = frame.mode->samples_on_rise();
  const Measured delay{now - frame.shifted_at};
  if (!std::exchange(frame.miso_changed, true))
    miso_.check(on_fall ? t15 : t19, now, delay, findings);
  miso_.check(on_fall ? t16 : t20, now, delay, findings);
}

void SpiChecker::add_margins(MarginLog& log) const {
  inputs_.add_margins(log);
  miso_.add_margins(log);
}

}  // namespace advsim
