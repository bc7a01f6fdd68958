#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/core/finding.hpp"

namespace advsim::host_port {

/// Watches the bus for the two 7-bit addresses between which the ALSB pin chooses.
class AlsbWatch {
 public:
  /// `low_device` is the main map's address with ALSB low.
  explicit AlsbWatch(std::uint8_t low_device) : low_device_(low_device) {}

  void saw(std::uint8_t device);

  /// With two such chips on a bus, the traffic is for the one whose main map was used last.
  bool other_chip_in_use(bool alsb) const { return tried_[!alsb] && latest_ != alsb; }

  /// Adds WRONG-ALSB if it applies.
  void diagnose(Time now, bool alsb, std::vector<Finding>& reasons) const;

 private:
  std::uint8_t low_device_;
  std::array<bool, 2> tried_{};  ///< By the level of ALSB.
  bool latest_ = false;
};

}  // namespace advsim::host_port
