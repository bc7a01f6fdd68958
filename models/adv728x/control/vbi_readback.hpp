#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "advsim/models/adv728x/control/interrupts.hpp"
#include "advsim/models/adv728x/registers/vdp_line.hpp"

namespace advsim::adv728x {

/// The registers that hold captions, WSS and CGMS for firmware, and their interrupts.
class VbiReadback {
 public:
  void update(Time now, const VdpLine& line, const Registers& registers,
              InterruptController& interrupts);
  void written(const RegisterWrite& write);
  void show(Time now, RegisterBytes& state) const;

 private:
  /// Each is true if it loaded the readback registers.
  bool take_captions(const VdpLine& line);
  bool take_cgms_wss(const VdpLine& line, const Registers& registers);

  VdpLine latest_captions_;
  Time captions_present_until_ = 0;
  Time teletext_present_until_ = 0;

  bool captions_available_ = false;
  VdpLine held_captions_;

  bool cgms_wss_available_ = false;
  std::optional<int> held_cgms_wss_;  ///< Data, with the CRC above it. Empty: there is no service.
  int cgms_wss_misses_ = 0;
};

}  // namespace advsim::adv728x
