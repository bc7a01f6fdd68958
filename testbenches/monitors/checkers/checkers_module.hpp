#pragma once

#include <functional>
#include <utility>

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/margins_module.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"
#include "advsim/models/protocols/i2s/ports_module.hpp"
#include "advsim/testbenches/monitors/checkers/dphy.hpp"
#include "advsim/testbenches/monitors/checkers/i2c.hpp"
#include "advsim/testbenches/monitors/checkers/i2s.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"
#include "advsim/testbenches/monitors/checkers/reset.hpp"
#include "advsim/testbenches/monitors/checkers/spi.hpp"

// The passive checkers in SystemC. They have only inputs, any of which may stay unbound.
// collect_margins() and collect_findings() gather what they measure.

namespace advsim {

class CheckerModule : public BlockModule, public MarginSource {
 public:
  /// Raises no findings: for pins that a chip checks itself, so that none is counted twice.
  void keep_margins_only() { margins_only_ = true; }

 protected:
  using BlockModule::BlockModule;

  template <class Levels>
  Time check(PinChecker<Levels>& checker, Time now, const Levels& levels) {
    checker.advance_to(now);
    checker.put({now, levels});
    if (margins_only_) {
      checker.findings.take_all();
    } else {
      report(checker.findings);
    }
    return checker.next_event();
  }

 private:
  bool margins_only_ = false;
};

class I2cCheckerModule : public CheckerModule {
 public:
  InPin<bool> SCLK{"SCLK", true};
  InPin<bool> SDATA{"SDATA", true};

  explicit I2cCheckerModule(const sc_core::sc_module_name& name, const I2cEdgeTimes& edges = {});
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

 private:
  Time step(Time now) override;

  I2cChecker block_;
};

class SpiCheckerModule : public CheckerModule {
 public:
  InPin<bool> SPI_CS{"SPI_CS", true};
  InPin<bool> SPI_SCLK{"SPI_SCLK"};
  InPin<bool> SPI_MOSI{"SPI_MOSI"};
  InPin<bool> SPI_MISO{"SPI_MISO", true};
  InPin<bool> SPI_MISO_OE{"SPI_MISO_OE", true};

  explicit SpiCheckerModule(const sc_core::sc_module_name& name,
                            std::optional<SpiMode> mode = std::nullopt);
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

 private:
  Time step(Time now) override;

  SpiChecker block_;
};

class ResetCheckerModule : public CheckerModule {
 public:
  InPin<bool> RESET{"RESET", true};
  InPin<bool> PWRDWN{"PWRDWN", true};
  InPin<bool> SCLK{"SCLK", true};
  InPin<bool> SDATA{"SDATA", true};

  explicit ResetCheckerModule(const sc_core::sc_module_name& name,
                              std::optional<std::uint8_t> address = std::nullopt);
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

 private:
  Time step(Time now) override;

  ResetChecker block_;
};

class PixelPortCheckerModule : public CheckerModule {
 public:
  Bt656Pins<InPin> pins;  ///< Unbound drive signals count as high.

  PixelPortCheckerModule(const sc_core::sc_module_name& name, PixelRole role,
                         LatchEdges edges = LatchEdges::rising);
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

  /// For a port whose mode changes in a run. `edges` is asked about once a microsecond.
  void follow(std::function<LatchEdges()> edges) { edges_ = std::move(edges); }

  /// Binds every pin to a group of signals, such as Bt656Wires::pins.
  template <class Signals>
  void attach(Signals& signals) {
    pins.LLC(signals.LLC);
    pins.P_OE(signals.P_OE);
    pins.LLC_OE(signals.LLC_OE);
    for (std::size_t i = 0; i < pins.P.size(); ++i) pins.P[i](signals.P[i]);
  }

 private:
  Time step(Time now) override;

  PixelPortChecker block_;
  std::function<LatchEdges()> edges_;
  Time ask_at_ = 0;
};

class I2sCheckerModule : public CheckerModule {
 public:
  I2sPins<InPin> pins;  ///< An unbound I2S_OE counts as high.

  explicit I2sCheckerModule(const sc_core::sc_module_name& name);
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

  /// Binds every pin to a group of signals, such as I2sWires::signals.
  template <class Signals>
  void attach(Signals& signals) {
    pins.I2S_SCLK(signals.I2S_SCLK);
    pins.I2S_LRCLK(signals.I2S_LRCLK);
    pins.I2S_SDATA(signals.I2S_SDATA);
    pins.I2S_MCLK(signals.I2S_MCLK);
    pins.I2S_OE(signals.I2S_OE);
  }

 private:
  Time step(Time now) override;

  I2sChecker block_;
};

class DphyCheckerModule : public CheckerModule {
 public:
  DphyPinGroup<InPin> pins;

  explicit DphyCheckerModule(const sc_core::sc_module_name& name,
                             const DphyCheckerOptions& options = {});
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

  /// Binds every pin to a group of signals with at least as many lanes, such as Csi2Wires::pins.
  template <class Signals>
  void attach(Signals& signals) {
    const auto ports = pins.bits();
    const auto wires = signals.bits();
    for (std::size_t i = 0; i < ports.size(); ++i) ports[i]->bind(*wires.at(i));
  }

 private:
  Time step(Time now) override;

  DphyChecker block_;
};

}  // namespace advsim
