#include "advsim/stimuli/hdmi/audio_packer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/hdmi/raster.hpp"

namespace advsim::hdmi_tx {

void AudioPacker::check_room(const hdmi::Mode& mode, int others) const {
  const double rate = format().rate;
  const double needed = rate / format().frames_per_packet() +
                        128 * rate / regeneration_n(mode.tmds_clock(), format().rate);
  const int lines = mode.lines_per_frame();
  int slots = -others * mode.fields();
  for (int line = 0; line < lines; ++line) slots += RasterLine(mode, line).packet_slots();
  // A sink buffers too little for vertical blanking to make up what the active lines lack.
  slots = std::clamp(slots, 0, lines * RasterLine(mode, lines - 1).packet_slots());
  const double room = slots * mode.frame_clock().hertz();
  if (needed <= room) return;
  throw InputError(
      "mode " + mode.name,
      fmt::format("{} channels at {} Hz need {:.0f} packets a second, but its blanking "
                  "has room for {:.0f}: use fewer channels, a lower rate or pixel "
                  "repetition",
                  format().channels, format().rate, needed, room));
}

void AudioPacker::restart(Clock tmds_clock) {
  clock_ = tmds_clock;
  n_ = regeneration_n(tmds_clock, format().rate);
  first_frame_ = sound_.played();
  regenerations_ = 0;
}

std::int64_t AudioPacker::regeneration_edge(std::int64_t index) const {
  return static_cast<std::int64_t>(Int128{index} * n_ * clock_.numerator() /
                                   (Int128{128} * format().rate * clock_.denominator()));
}

void AudioPacker::fill(std::vector<hdmi::Packet>& packets, std::size_t slots, std::int64_t end,
                       Time time, Outbox<Finding>& findings) {
  // CTS is counted, as in a real source: where the ratio is not whole, it moves by one.
  for (; packets.size() < slots && regeneration_edge(regenerations_) < end; ++regenerations_) {
    const std::int64_t cts =
        regeneration_edge(regenerations_ + 1) - regeneration_edge(regenerations_);
    packets.push_back(clock_regeneration(n_, static_cast<int>(cts)));
  }
  const Int128 scaled = Int128{end} * format().rate * clock_.denominator();
  const auto due = first_frame_ + static_cast<std::int64_t>((scaled - 1) / clock_.numerator()) + 1;
  while (packets.size() < slots && sound_.played() < due) {
    const std::int64_t first = sound_.played();
    std::vector<PcmFrame> frames(std::min<std::int64_t>(due - first, format().frames_per_packet()));
    for (PcmFrame& frame : frames) frame = sound_.next(time, findings);
    packets.push_back(audio_samples(format(), first, frames));
  }
}

}  // namespace advsim::hdmi_tx
