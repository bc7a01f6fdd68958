#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/core/readback.hpp"
#include "advsim/models/protocols/cec/engine.hpp"

namespace advsim {

/// The ADV7480's CEC controller: the CEC map's registers, buffers and interrupts round a line
/// engine. CEC_PULL changes on crystal edges, and is released at once when the block is turned off.
class CecController {
 public:
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;

  void put(const Stamped<Adv7480Settings>& settings);

  /// The CEC pin. Call it whenever the line moves, be it only through pulls().
  void sense(Time now, bool level);
  bool pulls() const { return engine_ && engine_->pulls(); }

  Time next_event() const;
  void advance_to(Time now);

 private:
  /// All that the controller takes from the registers.
  struct Setup {
    bool in_reset = false;
    bool on = false;
    bool soft_reset = false;
    bool tx_enable = false;
    bool all_buffers = false;
    std::array<bool, 3> frees{};
    std::array<std::uint8_t, 8> wake_opcodes{};
    CecListening listening;
    CecRequest request;
  };

  static Setup setup_from(const Adv7480Settings& settings);
  void apply(Time now, Setup setup, Readback& bits);
  void start_frame(Time now, CecEngine& engine, Readback& bits);
  void end_frame(const CecResult& result, Readback& bits);
  void store_frame(const CecFrame& frame, Readback& bits);
  void free_buffer(int buffer, Readback& bits);
  void report_order(Readback& bits) const;
  std::optional<int> free_place() const;
  CecListening listening() const;

  Schedule<Setup> setups_;
  bool in_use_ = false;  ///< The last settings mattered, so the next do.
  Setup setup_;
  std::optional<CecEngine> engine_;  ///< Empty while off.
  bool level_ = true;
  bool enable_taken_ = false;  ///< The present TX_ENABLE has started its frame.
  std::vector<int> filled_;    ///< Buffers, oldest first.
};

}  // namespace advsim
