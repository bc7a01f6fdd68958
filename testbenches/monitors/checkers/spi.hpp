#pragma once

#include <optional>

#include "advsim/models/protocols/spi/input_checker.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

struct SpiPins {
  SpiLines master;
  bool miso = true;
  bool miso_driven = true;
};

/// Holds both directions of an SPI bus to the ADV7480's table. Raises SPI-TIMING.
class SpiChecker : public PinChecker<SpiPins> {
 public:
  /// Without a mode, it finds each frame's as the chip does.
  explicit SpiChecker(std::optional<SpiMode> mode = std::nullopt) : given_(mode) {}

  void add_margins(MarginLog& log) const override;

 private:
  struct Frame {
    bool cpol = false;
    std::optional<SpiMode> mode{};
    int cycles = 0;
    Time shifted_at = never;    ///< The last edge that lets SPI_MISO change.
    bool miso_changed = false;  ///< Since then.
  };

  void take(Time now, const SpiPins& before, const SpiPins& pins) override;
  void take_clock(Time now, const SpiLines& lines, Frame& frame);
  void take_miso(Time now, Frame& frame);

  std::optional<SpiMode> given_;
  std::optional<Frame> frame_;
  spi::InputChecker inputs_;
  TimingJudge miso_{rules::spi_timing};
};

}  // namespace advsim
