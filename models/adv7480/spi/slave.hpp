#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "advsim/models/adv7480/spi/byte_layer.hpp"
#include "advsim/models/core/corner.hpp"
#include "advsim/models/protocols/spi/bus.hpp"
#include "advsim/models/protocols/spi/input_checker.hpp"

namespace advsim {

/// The ADV7480's SPI port to its CBUS map, in modes 0 to 3.
class SpiSlave {
 public:
  /// The port at `tlm` level. It only refers to the block, so make one where it is needed.
  class Bytes : public SpiTarget {
   public:
    Bytes(SpiSlave& slave, SpiRegisters registers)
        : slave_(&slave), registers_(std::move(registers)) {}
    std::optional<std::uint8_t> exchange(Time now, std::uint8_t byte) override {
      return slave_->bytes_.exchange(now, byte, registers_, slave_->findings);
    }
    void deselect(Time /*now*/) override { slave_->bytes_.deselect(); }

   private:
    SpiSlave* slave_;
    SpiRegisters registers_;
  };

  Outbox<Finding> findings;

  /// The corner sets the delay of SPI_MISO.
  explicit SpiSlave(SeededCorner corner = Corner::typ) : corner_(corner) {}

  void put(const Stamped<Adv7480Settings>& settings) { bytes_.put(settings); }

  void sense(Time now, SpiLines lines, const SpiRegisters& registers);
  /// True while not driven, as behind a pull-up.
  bool miso() const { return miso_.value_or(true); }
  bool drives_miso() const { return miso_.has_value(); }
  /// False from an edge that changes SPI_MISO until it has settled: a four-state simulator's X.
  bool miso_valid() const { return miso_changes_.empty(); }

  Time next_event() const { return std::min(settles_at_, miso_changes_.next_due()); }
  void advance_to(Time now, const SpiRegisters& registers);

 private:
  struct Frame {
    SpiMode mode;
    bool phase_known = false;
    std::array<int, 2> edges{};             ///< Leading, then trailing.
    std::array<std::uint8_t, 2> sampled{};  ///< On each of those, as either may prove active.
    std::optional<std::uint8_t> reply;
  };

  void take_lines(const SpiRegisters& registers);
  void take_clock(Time edge, const SpiRegisters& registers);
  void end_frame(Time edge);
  void drive_miso(Time edge, std::optional<bool> level);

  SeededCorner corner_;
  spi::ByteLayer bytes_;
  spi::InputChecker checker_;
  SpiLines lines_;
  SpiLines sensed_;
  Time settles_at_ = never;
  Frame frame_;
  std::optional<bool> miso_;
  std::optional<bool> last_driven_;
  Time last_change_ = 0;
  Schedule<std::optional<bool>> miso_changes_;
};

}  // namespace advsim
