#pragma once

#include <optional>

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/common/host_port/register_access.hpp"

namespace advsim {

/// What the ADV7480's other blocks take from the control port.
struct Adv7480Settings {
  /// RESET is low or a main reset is running: forget all state. The control port has then cleared
  /// every read-only bit, and ignores readback until the reset ends.
  bool in_reset = false;
  bool core_powered = false;      ///< Neither reset nor XTAL_PDN, CORE_PDN or MASTER_PDN.
  bool receiver_powered = false;  ///< The core is powered, RX_EN is set and RX_PDN is clear.
  bool cable_detected = false;    ///< RX_5V is high, or DIS_CABLE_DET_RST is set.
  bool terminated = false;        ///< The TMDS inputs are terminated.
  adv7480::Registers registers;
  /// The byte that led to these settings, if it held a command: a bit that is not stored.
  std::optional<host_port::RegisterWrite<adv7480::Map>> command;
};

}  // namespace advsim
