#include "advsim/models/common/host_port/alsb_watch.hpp"

#include <fmt/core.h>

#include "advsim/models/common/host_port/findings.hpp"
#include "advsim/models/common/host_port/wording.hpp"

namespace advsim::host_port {

void AlsbWatch::saw(std::uint8_t device) {
  if (device != low_device_ && device != low_device_ + 1) return;
  latest_ = device != low_device_;
  tried_[latest_] = true;
}

void AlsbWatch::diagnose(Time now, bool alsb, std::vector<Finding>& reasons) const {
  if (tried_[alsb] || !tried_[!alsb]) return;
  const int ours = low_device_ + (alsb ? 1 : 0);
  reasons.push_back(rules::wrong_alsb(
      now,
      fmt::format("firmware tried {}, but with ALSB {} the chip is at {}", device_text(ours ^ 1),
                  alsb ? "high" : "low", device_text(ours)),
      fmt::format("strap ALSB {}, or use address 0x{:02X}", alsb ? "low" : "high", ours)));
}

}  // namespace advsim::host_port
