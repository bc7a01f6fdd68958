#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "advsim/models/adv728x/afe/analog_port_module.hpp"
#include "advsim/models/common/chip_options.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"

namespace advsim {

class Adv728xView;
struct ChipTaps;

/// An ADV7281, -M, -MA, ADV7282A or -M: a netlist of one module for each block.
///
/// Any pin may stay unbound. A port group runs at the level of whichever of its ports are bound.
/// Asking for a pin that the part lacks throws InputError.
class Adv728xModule : public sc_core::sc_module {
  struct Blocks;
  std::unique_ptr<Blocks> blocks_;  // First, since the ports below are made with them.

 public:
  InPin<bool>& RESET;   ///< Active low; high while unbound.
  InPin<bool>& PWRDWN;  ///< Active low; high while unbound.
  InPin<bool>& ALSB;

  InPin<bool>& SCLK;
  InPin<bool>& SDATA;
  OutPin<bool>& SDATA_PULL;              ///< True pulls SDATA low.
  sc_core::sc_export<I2cTargetIf>& i2c;  ///< The same bus at `tlm` level.

  OutPin<bool>& INTRQ;
  OutPin<bool>& INTRQ_OE;  ///< Low while INTRQ is not driven.

  Adv728xModule(const sc_core::sc_module_name& name, Part part, const ChipOptions& options = {});
  ~Adv728xModule() override;

  AnalogPort& AIN(int number);      ///< From 1.
  InPin<double>& DIAG(int number);  ///< 1 or 2, in volts.
  OutPin<bool>& GPO(int number);    ///< 0 to 2.
  OutPin<bool>& GPO_OE();

  Bt656Outputs& pixel_port();  ///< LLC and P7 to P0.
  DphyOutputs& mipi();         ///< CLKP, CLKN, D0P and D0N.

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  InPin<double>& supply(Rail rail);  ///< In volts; nominal while unbound.
  InPin<bool>& XTALN();              ///< An ideal crystal while unbound.
  /// Supply currents and junction temperature for the present mode.
  PowerDraw power_draw(const Thermal& thermal = {}) const;

  /// Reports every present reason for no frames, or only free-run, with the write that cures it.
  std::vector<Finding> diagnose();

  // For a bench's run control. Unlike a read of STATUS1, these change nothing.
  bool locked() const;
  bool free_running() const;

  // For advsim's own session, and no part of the stable interface.
  const Adv728xView& view() const;
  ChipTaps taps();
};

}  // namespace advsim
