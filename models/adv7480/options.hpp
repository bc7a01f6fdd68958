#pragma once

#include <optional>

#include "advsim/models/common/chip_options.hpp"

namespace advsim {

struct Adv7480Options : ChipOptions {
  /// The equalizer copes with 30 m. Past that, the seed chooses which bits are lost.
  double cable_metres = 0;
  /// The SDP and TXB maps of the ADV7481 answer and store, since Linux needs that, unless this is
  /// set.
  bool nack_absent_maps = false;
  /// Makes up an HDCP key set, in place of the specification's facsimile one.
  std::optional<std::uint64_t> hdcp_key_seed;
};

}  // namespace advsim
