#include "advsim/models/adv7480/chip_module.hpp"

#include <fmt/core.h>

#include <array>

#include "advsim/models/adv7480/audio/port_module.hpp"
#include "advsim/models/adv7480/audio/processor_module.hpp"
#include "advsim/models/adv7480/cec/controller_module.hpp"
#include "advsim/models/adv7480/control/control_module.hpp"
#include "advsim/models/adv7480/cp/cp_module.hpp"
#include "advsim/models/adv7480/mhl/sink_module.hpp"
#include "advsim/models/adv7480/pixel_port/input_module.hpp"
#include "advsim/models/adv7480/pixel_port/output_module.hpp"
#include "advsim/models/adv7480/spi/slave_module.hpp"
#include "advsim/models/adv7480/tmds/receiver_module.hpp"
#include "advsim/models/adv7480/txa/txa_module.hpp"
#include "advsim/models/adv7480/view.hpp"
#include "advsim/models/common/chip_pins_module.hpp"
#include "advsim/models/common/faults.hpp"
#include "advsim/models/common/power/monitor_module.hpp"
#include "advsim/models/common/taps_module.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/models/protocols/hdcp/shared_ddc_module.hpp"
#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/models/protocols/i2c/tap_module.hpp"
#include "advsim/models/protocols/spi/bus.hpp"

namespace advsim {

namespace {

OutPin<bool>& interrupt_pin(int number, const std::array<OutPin<bool>*, 3>& pins) {
  if (number < 1 || number > 3) throw InputError(fmt::format("the adv7480 has no INTRQ{}", number));
  return *pins[number - 1];
}

}  // namespace

struct Adv7480Module::Blocks final : Adv7480View {
  ChipPins pins;
  I2cSlaveModule i2c{"i2c_slave"};
  I2cTapModule i2c_tap{"i2c_tap"};
  PowerModule supplies{"power", Part::adv7480};
  I2cSlaveModule ddc{"ddc_slave"};
  Adv7480ControlModule control_port;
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

  const Adv7480Control& control() const override { return control_port.block(); }
  const PowerMonitor& power() const override { return supplies.block(); }
  const Txa& transmitter() const override { return txa.block(); }
  const PixelInput& pixel_input() const override { return pixel_in.block(); }
  const PixelOutput& pixel_output() const override { return pixel_out.block(); }

  explicit Blocks(const Adv7480Options& options)
      : control_port("control", options.nack_absent_maps ? adv7480::AbsentMaps::nack
                                                         : adv7480::AbsentMaps::acknowledge),
        tmds("tmds", {options.cable_metres, options.seed, options.hdcp_key_seed}),
        dphy("dphy", options.seeded_corner(), Txa::data_lanes),
        i2s("i2s", options.seeded_corner()),
        spi("spi_slave", SpiRegisters::of(control_port).shown_to([this](const SpiAccess& access) {
          spi_tap.put(access);
        }),
            options.seeded_corner()),
        pixel_out("pixel_out", options.seeded_corner()) {
    i2c.target(i2c_tap.bus);
    i2c_tap.target(control_port.i2c);
    i2c.RESET(control_port.RESET);
    supplies.RESET(control_port.RESET);
    ddc_ports.edid(control_port.ddc);
    ddc_ports.hdcp(tmds.hdcp_port);
    ddc_tap.target(ddc_ports.ddc);
    mhl.ddc(ddc_tap.bus);
    ddc.target(ddc_tap.bus);
    ddc.RESET(control_port.RESET);
    for (auto* settings :
         {&tmds.settings, &cp.settings, &txa.settings, &audio.settings, &i2s.settings,
          &mhl.settings, &cec.settings, &spi.settings, &pixel_in.settings, &pixel_out.settings}) {
      control_port.settings(*settings);
    }
    for (auto* readback : {&tmds.readback, &cp.readback, &txa.readback, &audio.readback,
                           &mhl.readback, &cec.readback}) {
      readback->bind(control_port.readback);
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
      RESET(blocks_->pins.of(blocks_->control_port.RESET)),
      ALSB(blocks_->pins.of(blocks_->control_port.ALSB)),
      SCLK(blocks_->pins.of(blocks_->i2c.SCLK)),
      SDATA(blocks_->pins.of(blocks_->i2c.SDATA)),
      SDATA_PULL(blocks_->pins.of(blocks_->i2c.SDATA_PULL)),
      i2c(blocks_->pins.of(blocks_->i2c_tap.bus, "i2c")),
      tmds(blocks_->pins.of(blocks_->tmds.rx)),
      RX_5V(blocks_->pins.of(blocks_->control_port.RX_5V)),
      HPD(blocks_->pins.of(blocks_->control_port.HPD)),
      TERMINATED(blocks_->pins.of(blocks_->control_port.TERMINATED)),
      DDC_SCL(blocks_->pins.of(blocks_->ddc.SCLK, "DDC_SCL")),
      DDC_SDA(blocks_->pins.of(blocks_->ddc.SDATA, "DDC_SDA")),
      DDC_SDA_PULL(blocks_->pins.of(blocks_->ddc.SDATA_PULL, "DDC_SDA_PULL")),
      ddc(blocks_->pins.of(blocks_->ddc_tap.bus, "ddc")),
      mhl(blocks_->pins.of(blocks_->mhl.rx)),
      VBUS_EN(blocks_->pins.of(blocks_->control_port.VBUS_EN)),
      CEC(blocks_->pins.of(blocks_->cec.CEC)),
      CEC_PULL(blocks_->pins.of(blocks_->cec.CEC_PULL)),
      SPI_CS(blocks_->pins.of(blocks_->spi.SPI_CS)),
      SPI_SCLK(blocks_->pins.of(blocks_->spi.SPI_SCLK)),
      SPI_MOSI(blocks_->pins.of(blocks_->spi.SPI_MOSI)),
      SPI_MISO(blocks_->pins.of(blocks_->spi.SPI_MISO)),
      SPI_MISO_OE(blocks_->pins.of(blocks_->spi.SPI_MISO_OE)),
      spi(blocks_->pins.of(blocks_->spi.spi, "spi")),
      pixel_in(blocks_->pins.of(blocks_->pixel_in.in)),
      pixel_out(blocks_->pins.of(blocks_->pixel_out.out)),
      mipi(blocks_->pins.of(blocks_->dphy, "A")),
      i2s(blocks_->pins.of(blocks_->i2s.out)) {
  // Ports can be made only now, so each accessor is called once.
  for (int number = 1; number <= 3; ++number) {
    INTRQ(number);
    INTRQ_OE(number);
  }
  XTALP();
  for (const Rail rail : all_rails) {
    if (limits_of(blocks_->part(), rail)) supply(rail);
  }
}

Adv7480Module::~Adv7480Module() = default;

OutPin<bool>& Adv7480Module::INTRQ(int number) {
  Adv7480ControlModule& control_port = blocks_->control_port;
  return blocks_->pins.of(
      interrupt_pin(number, {&control_port.INTRQ1, &control_port.INTRQ2, &control_port.INTRQ3}));
}

OutPin<bool>& Adv7480Module::INTRQ_OE(int number) {
  Adv7480ControlModule& control_port = blocks_->control_port;
  return blocks_->pins.of(interrupt_pin(
      number, {&control_port.INTRQ1_OE, &control_port.INTRQ2_OE, &control_port.INTRQ3_OE}));
}

void Adv7480Module::inject(const Fault& fault) {
  require_adv7480_fault(fault);
  route_fault(fault, blocks_->control_port, &blocks_->dphy, &blocks_->pixel_out);
}

InPin<double>& Adv7480Module::supply(Rail rail) {
  return blocks_->pins.of(blocks_->supplies.supply(rail));
}
InPin<bool>& Adv7480Module::XTALP() { return blocks_->pins.of(blocks_->supplies.XTAL); }
PowerDraw Adv7480Module::power_draw(const Thermal& thermal) const {
  return blocks_->power_draw(thermal);
}

const Adv7480View& Adv7480Module::view() const { return *blocks_; }

ChipTaps Adv7480Module::taps() {
  ChipTaps taps{&blocks_->control_port.tap, &blocks_->i2c_tap.tap};
  taps.csi2 = &blocks_->dphy.tap;
  taps.bt656 = &pixel_out.tlm;
  taps.ddc = &blocks_->ddc_tap.tap;
  taps.spi = &blocks_->spi_tap;
  taps.i2s = &i2s.tlm;
  taps.hdmi = &blocks_->tmds.events;
  taps.CEC = &CEC;
  taps.CBUS = &mhl.CBUS;
  return taps;
}

std::vector<Finding> Adv7480Module::diagnose() {
  return blocks_->control_port.announce(blocks_->diagnose(blocks_->control_port.now()));
}

std::vector<Finding> Adv7480Module::diagnose_pixel_input() {
  return blocks_->control_port.announce(blocks_->diagnose_pixel_input(blocks_->control_port.now()));
}

std::vector<Finding> Adv7480Module::diagnose_audio() {
  return blocks_->control_port.announce(blocks_->diagnose_audio(blocks_->control_port.now()));
}

bool Adv7480Module::locked() const { return blocks_->locked(); }
bool Adv7480Module::free_running() const { return blocks_->free_running(); }

}  // namespace advsim
