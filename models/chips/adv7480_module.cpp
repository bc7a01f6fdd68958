#include "models/chips/adv7480_module.hpp"

#include <fmt/core.h>

#include <array>

#include "models/adv7480/routing.hpp"
#include "models/adv7480_control/control_module.hpp"
#include "models/audio/port_module.hpp"
#include "models/audio/processor_module.hpp"
#include "models/base/input_error.hpp"
#include "models/cec/controller_module.hpp"
#include "models/chips/faults.hpp"
#include "models/chips/taps_module.hpp"
#include "models/cp/cp_module.hpp"
#include "models/dphy/transmitter_module.hpp"
#include "models/hdcp/shared_ddc_module.hpp"
#include "models/i2c/slave_module.hpp"
#include "models/i2c/tap_module.hpp"
#include "models/mhl/sink_module.hpp"
#include "models/pixel_port/input_module.hpp"
#include "models/pixel_port/output_module.hpp"
#include "models/power/monitor_module.hpp"
#include "models/spi/access.hpp"
#include "models/spi/slave_module.hpp"
#include "models/tmds/receiver_module.hpp"
#include "models/txa/txa_module.hpp"

namespace advsim {

namespace {

OutPin<bool>& interrupt_pin(int number, const std::array<OutPin<bool>*, 3>& pins) {
  if (number < 1 || number > 3) throw InputError(fmt::format("the adv7480 has no INTRQ{}", number));
  return *pins[number - 1];
}

}  // namespace

struct Adv7480Module::Blocks {
  I2cSlaveModule i2c{"i2c"};
  I2cTapModule i2c_tap{"i2c_tap"};
  PowerModule power{"power", std::nullopt};
  I2cSlaveModule ddc{"ddc"};
  Adv7480ControlModule control;
  TmdsReceiverModule tmds;
  CpModule cp{"cp"};
  TxaModule txa{"txa"};
  DphyTransmitterModule dphy;
  AudioProcessorModule audio{"audio"};
  I2sPortModule i2s;
  SharedDdcModule ddc_ports{"ddc_ports"};
  I2cTapModule ddc_tap{"ddc_tap"};
  Out<SpiAccess> spi_tap{"spi_tap"};
  MhlSinkModule mhl{"mhl"};
  CecControllerModule cec{"cec"};
  SpiSlaveModule spi;
  PixelInputModule pixel_in{"pixel_in"};
  PixelOutputModule pixel_out;

  bool takes_pixel_port() const {
    return adv7480::pixel_port_is_input(control.block().registers());
  }

  void spi_write(Time now, std::uint8_t address, std::uint8_t byte) {
    control.spi_write(now, address, byte);
    spi_tap.put({now, false, address, byte});
  }

  std::optional<std::uint8_t> spi_read(Time now, std::uint8_t address) {
    const std::optional<std::uint8_t> byte = control.spi_read(now, address);
    if (byte) spi_tap.put({now, true, address, *byte});
    return byte;
  }

  explicit Blocks(const Adv7480Options& options)
      : control("control", options.nack_absent_maps ? adv7480::AbsentMaps::nack
                                                    : adv7480::AbsentMaps::acknowledge),
        tmds("tmds", {options.cable_metres, options.seed, options.hdcp_key_seed}),
        dphy("dphy", options.seeded_corner(), Txa::data_lanes),
        i2s("i2s", options.seeded_corner()),
        spi("spi", SpiRegisters::of(*this), options.seeded_corner()),
        pixel_out("pixel_out", options.seeded_corner()) {
    i2c.target(i2c_tap.bus);
    i2c_tap.target(control.i2c);
    i2c.RESET(control.RESET);
    power.RESET(control.RESET);
    control.settings(power.adv7480_settings);
    mhl.readback(power.mhl_readback);
    ddc_ports.edid(control.ddc);
    ddc_ports.hdcp(tmds.hdcp_port);
    ddc_tap.target(ddc_ports.ddc);
    mhl.ddc(ddc_tap.bus);
    ddc.target(ddc_tap.bus);
    ddc.RESET(control.RESET);
    for (auto* settings :
         {&tmds.settings, &cp.settings, &txa.settings, &audio.settings, &i2s.settings,
          &mhl.settings, &cec.settings, &spi.settings, &pixel_in.settings, &pixel_out.settings}) {
      control.settings(*settings);
    }
    for (auto* readback : {&tmds.readback, &cp.readback, &txa.readback, &audio.readback,
                           &mhl.readback, &cec.readback}) {
      readback->bind(control.readback);
    }
    mhl.runs(tmds.rx.tlm);
    tmds.lines(cp.video);
    tmds.events(cp.events);
    tmds.events(audio.events);
    cp.lines(txa.video);
    cp.pixel_lines(pixel_out.video);
    pixel_in.lines(txa.video);
    txa.packets(dphy.packets);
    txa.phy_settings(dphy.settings);
    audio.runs(i2s.audio);
  }
};

Adv7480Module::Adv7480Module(const sc_core::sc_module_name& name, const Adv7480Options& options)
    : sc_module(name),
      blocks_(std::make_unique<Blocks>(options)),
      RESET(blocks_->control.RESET),
      ALSB(blocks_->control.ALSB),
      SCLK(blocks_->i2c.SCLK),
      SDATA(blocks_->i2c.SDATA),
      SDATA_PULL(blocks_->i2c.SDATA_PULL),
      i2c(blocks_->i2c_tap.bus),
      tmds(blocks_->tmds.rx),
      RX_5V(blocks_->control.RX_5V),
      HPD(blocks_->control.HPD),
      TERMINATED(blocks_->control.TERMINATED),
      DDC_SCL(blocks_->ddc.SCLK),
      DDC_SDA(blocks_->ddc.SDATA),
      DDC_SDA_PULL(blocks_->ddc.SDATA_PULL),
      ddc(blocks_->ddc_tap.bus),
      mhl(blocks_->mhl.rx),
      VBUS_EN(blocks_->control.VBUS_EN),
      CEC(blocks_->cec.CEC),
      CEC_PULL(blocks_->cec.CEC_PULL),
      SPI_CS(blocks_->spi.SPI_CS),
      SPI_SCLK(blocks_->spi.SPI_SCLK),
      SPI_MOSI(blocks_->spi.SPI_MOSI),
      SPI_MISO(blocks_->spi.SPI_MISO),
      SPI_MISO_OE(blocks_->spi.SPI_MISO_OE),
      spi(blocks_->spi.spi),
      pixel_in(blocks_->pixel_in.in),
      pixel_out(blocks_->pixel_out.out),
      mipi(blocks_->dphy.out),
      i2s(blocks_->i2s.out) {}

Adv7480Module::~Adv7480Module() = default;

OutPin<bool>& Adv7480Module::INTRQ(int number) {
  Adv7480ControlModule& control = blocks_->control;
  return interrupt_pin(number, {&control.INTRQ1, &control.INTRQ2, &control.INTRQ3});
}

OutPin<bool>& Adv7480Module::INTRQ_OE(int number) {
  Adv7480ControlModule& control = blocks_->control;
  return interrupt_pin(number, {&control.INTRQ1_OE, &control.INTRQ2_OE, &control.INTRQ3_OE});
}

void Adv7480Module::inject(const Fault& fault) {
  require_adv7480_fault(fault);
  route_fault(fault, blocks_->control, &blocks_->dphy, &blocks_->pixel_out);
}

InPin<double>& Adv7480Module::supply(Rail rail) { return blocks_->power.supply(rail); }
InPin<bool>& Adv7480Module::XTALP() { return blocks_->power.XTAL; }
PowerDraw Adv7480Module::power_draw(const Thermal& thermal) const {
  return blocks_->power.draw(thermal);
}

ChipTaps Adv7480Module::taps() {
  ChipTaps taps{&blocks_->control.block(), &blocks_->i2c_tap.tap, &RESET, &ALSB};
  taps.csi2 = &blocks_->dphy.tap;
  taps.bt656 = &pixel_out.tlm;
  taps.ddc = &blocks_->ddc_tap.tap;
  taps.spi = &blocks_->spi_tap;
  taps.i2s = &i2s.tlm;
  taps.hdmi = &blocks_->tmds.events;
  taps.CEC = &CEC;
  taps.CBUS = &mhl.CBUS;
  taps.INTRQ = {&INTRQ(1), &INTRQ(2), &INTRQ(3)};
  return taps;
}

std::vector<Finding> Adv7480Module::diagnose() { return blocks_->control.diagnose(); }
std::vector<Finding> Adv7480Module::diagnose_pixel_input() {
  return blocks_->pixel_in.diagnose(ALSB.read());
}
std::vector<Finding> Adv7480Module::diagnose_audio() { return blocks_->control.diagnose_audio(); }
bool Adv7480Module::locked() const {
  return blocks_->takes_pixel_port() ? blocks_->pixel_in.locked()
                                     : blocks_->control.block().locked();
}

bool Adv7480Module::free_running() const {
  return !blocks_->takes_pixel_port() && blocks_->control.block().free_running();
}

}  // namespace advsim
