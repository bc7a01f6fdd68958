#pragma once

#include <tlm_utils/simple_initiator_socket.h>

#include <cstdint>
#include <deque>
#include <string>
#include <tlm>
#include <vector>

#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"

// A D-PHY link's groups of signals. `Pin` is OutPin, InPin or a signal.

namespace advsim {

/// Rides on each generic payload. A packet is a TLM_WRITE_COMMAND with its bytes as the data; a
/// lane's change of state is a TLM_IGNORE_COMMAND with none. The members are those of DphyEvent.
struct DphyExtension : tlm::tlm_extension<DphyExtension> {
  Time start = 0;
  Time end = 0;
  int lane = 0;
  LaneState state = LaneState::stop;
  int lanes = 0;
  LaneMap map;
  bool sync_error = false;

  tlm::tlm_extension_base* clone() const override { return new DphyExtension(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const DphyExtension&>(other);
  }
};

/// `word` level, under the names of a receiving D-PHY's PPI. Sample as RxByteClkHS rises.
template <template <class> class Pin>
struct DphyWord {
  struct Lane {
    explicit Lane(const std::string& lane)
        : RxDataHS((lane + "_RxDataHS").c_str()),
          RxValidHS((lane + "_RxValidHS").c_str()),
          RxActiveHS((lane + "_RxActiveHS").c_str()),
          RxSyncHS((lane + "_RxSyncHS").c_str()),
          Stopstate((lane + "_Stopstate").c_str()),
          RxUlpsEsc((lane + "_RxUlpsEsc").c_str()) {}

    Pin<std::uint32_t> RxDataHS;  ///< Of the type that Verilator gives an 8-bit port.
    Pin<bool> RxValidHS;
    Pin<bool> RxActiveHS;
    Pin<bool> RxSyncHS;
    Pin<bool> Stopstate;
    Pin<bool> RxUlpsEsc;
  };

  explicit DphyWord(int lanes) {
    for (int lane = 0; lane < lanes; ++lane) D.emplace_back("D" + std::to_string(lane));
  }

  Pin<bool> RxByteClkHS{"RxByteClkHS"};
  Pin<bool> RxClkActiveHS{"RxClkActiveHS"};
  Pin<bool> CLK_Stopstate{"CLK_Stopstate"};
  Pin<bool> CLK_Ulps{"CLK_Ulps"};
  Pin<std::uint32_t> CLK_Swap{"CLK_Swap"};  ///< LaneMap::clock_swap, which a PPI cannot show.
  std::deque<Lane> D;

  /// The group's one-bit signals, always in the same order.
  std::vector<Pin<bool>*> bits() {
    std::vector<Pin<bool>*> all{&RxByteClkHS, &RxClkActiveHS, &CLK_Stopstate, &CLK_Ulps};
    for (Lane& d : D) {
      all.insert(all.end(), {&d.RxValidHS, &d.RxActiveHS, &d.RxSyncHS, &d.Stopstate, &d.RxUlpsEsc});
    }
    return all;
  }
};

/// `pins` level: CLK.P is the pin CLKP, D[0].N is D0N, and D[0].HS is D0_HS.
template <template <class> class Pin>
struct DphyPinGroup {
  struct Pair {
    explicit Pair(const std::string& lane)
        : P((lane + "P").c_str()), N((lane + "N").c_str()), HS((lane + "_HS").c_str()) {}

    Pin<bool> P;
    Pin<bool> N;
    Pin<bool> HS;  ///< High while the pair is at HS swing, which two-state wires cannot show.
  };

  /// With "A" for `port`, the names are CLKAP, DA0N and so on.
  explicit DphyPinGroup(int lanes, const std::string& port = {}) : CLK("CLK" + port) {
    for (int lane = 0; lane < lanes; ++lane) D.emplace_back("D" + port + std::to_string(lane));
  }

  Pair CLK;
  std::deque<Pair> D;

  /// The group's signals, always in the same order.
  std::vector<Pin<bool>*> bits() {
    std::vector<Pin<bool>*> all{&CLK.P, &CLK.N, &CLK.HS};
    for (Pair& d : D) all.insert(all.end(), {&d.P, &d.N, &d.HS});
    return all;
  }
};

/// A transmitter's side. Only the groups that have a bound port are driven.
struct DphyOutputs {
  using Socket = tlm_utils::simple_initiator_socket_optional<DphyOutputs>;

  explicit DphyOutputs(int lanes, const std::string& port = {}) : word(lanes), pins(lanes, port) {}

  /// Calls b_transport from a thread. Packets queue while the target waits.
  Socket tlm{"csi2_tlm"};
  DphyWord<OutPin> word;
  DphyPinGroup<OutPin> pins;
};

}  // namespace advsim
