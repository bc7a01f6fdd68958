#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "advsim/models/protocols/hdmi/modes.hpp"
#include "advsim/stimuli/hdmi/sound.hpp"

namespace advsim::hdmi_tx {

/// Paces audio sample and clock regeneration packets. The sample clock is locked to the TMDS clock.
class AudioPacker {
 public:
  explicit AudioPacker(Sound sound) : sound_(std::move(sound)) {}

  const PcmFormat& format() const { return sound_.format(); }

  /// Throws InputError if the islands cannot hold the audio and `others` more packets a field.
  void check_room(const hdmi::Mode& mode, int others) const;

  /// The sound carries on, from edge 0 of a new clock.
  void restart(Clock tmds_clock);

  /// Adds what falls due before edge `end`, until there are `slots` packets. The rest waits.
  void fill(std::vector<hdmi::Packet>& packets, std::size_t slots, std::int64_t end, Time time,
            Outbox<Finding>& findings);

 private:
  std::int64_t regeneration_edge(std::int64_t index) const;

  Sound sound_;
  Clock clock_{1};
  int n_ = 0;
  std::int64_t first_frame_ = 0;
  std::int64_t regenerations_ = 0;
};

}  // namespace advsim::hdmi_tx
