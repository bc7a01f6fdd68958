#pragma once

#include <cstdint>
#include <optional>
#include <tuple>

#include "advsim/models/adv7480/audio/conditions.hpp"
#include "advsim/models/adv7480/audio/packets.hpp"
#include "advsim/models/core/readback.hpp"

namespace advsim::audio {

/// What the read-only audio registers show.
struct Status {
  bool pll_locked = false;
  bool muted = true;
  bool samples_seen = false;
  bool multichannel = false;
  bool acr_seen = false;
  Acr acr;
  bool channel_status_valid = false;
  std::uint64_t channel_status = 0;

  auto members() const {
    return std::tie(pll_locked, muted, samples_seen, multichannel, acr_seen, acr.n, acr.cts,
                    channel_status_valid, channel_status);
  }
};

/// All of `status`, and an edge interrupt for each of `events`.
Readback to_readback(const Status& status, const Conditions& events);

}  // namespace advsim::audio
