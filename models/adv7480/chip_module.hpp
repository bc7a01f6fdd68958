#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "advsim/models/adv7480/options.hpp"
#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"
#include "advsim/models/protocols/dphy/ports_module.hpp"
#include "advsim/models/protocols/hdmi/ports_module.hpp"
#include "advsim/models/protocols/i2c/target_module.hpp"
#include "advsim/models/protocols/i2s/ports_module.hpp"
#include "advsim/models/protocols/mhl/ports_module.hpp"
#include "advsim/models/protocols/spi/bus_module.hpp"

namespace advsim {

class Adv7480View;
struct ChipTaps;

/// An ADV7480: a netlist of one module for each block.
///
/// Any pin may stay unbound. A port group runs at the level of whichever of its ports are bound.
class Adv7480Module : public sc_core::sc_module {
  struct Blocks;
  std::unique_ptr<Blocks> blocks_;  // First, since the ports below are made with them.

 public:
  InPin<bool>& RESET;  ///< Active low; high while unbound.
  InPin<bool>& ALSB;

  InPin<bool>& SCLK;
  InPin<bool>& SDATA;
  OutPin<bool>& SDATA_PULL;              ///< True pulls SDATA low.
  sc_core::sc_export<I2cTargetIf>& i2c;  ///< The same bus at `tlm` level.

  TmdsInputs& tmds;  ///< RXCP, RXCN and RX0P to RX2N.
  InPin<bool>& RX_5V;
  OutPin<bool>& HPD;
  OutPin<bool>& TERMINATED;  ///< No pin: what a source senses on the TMDS pairs.
  InPin<bool>& DDC_SCL;
  InPin<bool>& DDC_SDA;
  OutPin<bool>& DDC_SDA_PULL;
  sc_core::sc_export<I2cTargetIf>& ddc;

  MhlInputs& mhl;  ///< CD_SENSE, CBUS, and RX0P and RX0N as MHL uses them.
  OutPin<bool>& VBUS_EN;

  InPin<bool>& CEC;  ///< Bind it whenever CEC_PULL is bound: the chip must sense its own pull.
  OutPin<bool>& CEC_PULL;

  InPin<bool>& SPI_CS;
  InPin<bool>& SPI_SCLK;
  InPin<bool>& SPI_MOSI;
  OutPin<bool>& SPI_MISO;
  OutPin<bool>& SPI_MISO_OE;
  sc_core::sc_export<SpiTargetIf>& spi;  ///< The same bus at `tlm` level.

  Bt656Inputs& pixel_in;    ///< LLC and P7 to P0, as the chip senses them.
  Bt656Outputs& pixel_out;  ///< The same pins, as it drives them.

  DphyOutputs& mipi;  ///< CLKAP, CLKAN and DA0P to DA3N.
  I2sOutputs& i2s;

  explicit Adv7480Module(const sc_core::sc_module_name& name, const Adv7480Options& options = {});
  ~Adv7480Module() override;

  OutPin<bool>& INTRQ(int number);     ///< 1 to 3. Throws InputError for any other.
  OutPin<bool>& INTRQ_OE(int number);  ///< Low while that pin is not driven.

  /// Before or during the simulation; a time that has passed means the next chance. Throws
  /// InputError for a fault that this part cannot have, or that is a source's.
  void inject(const Fault& fault);

  InPin<double>& supply(Rail rail);  ///< In volts; nominal while unbound.
  InPin<bool>& XTALP();              ///< An ideal crystal while unbound.
  /// Supply currents and junction temperature for the present mode.
  PowerDraw power_draw(const Thermal& thermal = {}) const;

  /// Reports every present reason for no frames, or only free-run, with the write that cures it.
  std::vector<Finding> diagnose();
  /// Likewise for video on the pixel port, even if nothing shows that to be the input.
  std::vector<Finding> diagnose_pixel_input();
  /// Likewise for no sound.
  std::vector<Finding> diagnose_audio();

  // For a bench's run control.
  bool locked() const;
  bool free_running() const;

  // For advsim's own session, and no part of the stable interface.
  const Adv7480View& view() const;
  ChipTaps taps();
};

}  // namespace advsim
