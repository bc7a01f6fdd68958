#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/vdp/vdp.hpp"

namespace advsim::test {

/// A line's waveform in IRE.
using Ire = std::vector<float>;

/// Stands in for the SDP and the control block around a VDP with ADF_ENABLE set.
class VdpRig {
 public:
  Vdp vdp;
  Time now = 0;
  int frame_lines;

  explicit VdpRig(int lines);

  void set(const Field& field, int value);
  void write(int address, int value);

  VideoLine send(int number, const Ire& waveform);

  /// Sends the line, then an empty line 1, and returns the ancillary bytes of that.
  std::vector<std::uint8_t> packet_of(int number, const Ire& waveform);

  /// What the control block has been sent since the last call.
  std::vector<VdpLine> results();

 private:
  CoreSettings settings_;
};

}  // namespace advsim::test
