#pragma once

#include <array>
#include <cstdint>

#include "models/adv728x/parts.hpp"
#include "models/adv728x/registers.hpp"
#include "models/base/finding.hpp"
#include "models/base/queues.hpp"

namespace advsim::adv728x {

/// Watches the 7-bit addresses on the bus for those that were probably meant for this chip.
class AddressWatch {
 public:
  void saw(std::uint8_t device);

  /// Explains an address that the chip did not answer, if firmware would expect it to.
  void unanswered(Time now, Part part, bool alsb, const Registers& registers, std::uint8_t device,
                  Outbox<Finding>& findings) const;

  bool only_other_strap_tried(bool alsb) const;

 private:
  std::array<bool, 2> main_tried_{};  ///< By the level of ALSB.
  std::uint8_t latest_main_ = 0;
};

/// CSI-MAP-UNSET, for a chip whose register 0xFE is 0.
Finding csi_map_unset(Time now, bool alsb, const Registers& registers, std::string message);

}  // namespace advsim::adv728x
