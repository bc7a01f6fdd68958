#include "advsim/models/adv728x/chip_module.hpp"

#include <fmt/core.h>

#include <optional>

#include "advsim/models/adv728x/afe/afe_module.hpp"
#include "advsim/models/adv728x/control/control_module.hpp"
#include "advsim/models/adv728x/i2p/i2p_module.hpp"
#include "advsim/models/adv728x/sdp/sdp_module.hpp"
#include "advsim/models/adv728x/vdp/vdp_module.hpp"
#include "advsim/models/adv728x/view.hpp"
#include "advsim/models/common/chip_pins_module.hpp"
#include "advsim/models/common/faults.hpp"
#include "advsim/models/common/power/monitor_module.hpp"
#include "advsim/models/common/taps_module.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/bt656/port_module.hpp"
#include "advsim/models/protocols/csi2/transmitter_module.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/models/protocols/i2c/slave_module.hpp"
#include "advsim/models/protocols/i2c/tap_module.hpp"

namespace advsim {

struct Adv728xModule::Blocks final : Adv728xView {
  ChipPins pins;
  PartInfo info;
  I2cSlaveModule i2c{"i2c_slave"};
  I2cTapModule i2c_tap{"i2c_tap"};
  PowerModule supplies{"power", info.part};
  Adv728xControlModule control_port;
  AfeModule afe;
  SdpModule sdp{"sdp"};
  VdpModule vdp{"vdp"};
  std::optional<I2pModule> i2p;
  std::optional<Bt656PortModule> bt656;
  std::optional<Csi2TransmitterModule> csi2;
  std::optional<DphyTransmitterModule> dphy;

  Blocks(Part part, const ChipOptions& options)
      : info(part_info(part)),
        control_port("control", part),
        afe("afe", info.analog_inputs, options.seed) {
    i2c.target(i2c_tap.bus);
    i2c_tap.target(control_port.i2c);
    i2c.RESET(control_port.RESET);
    supplies.RESET(control_port.RESET);
    control_port.afe(afe.settings);
    control_port.registers(sdp.settings);
    control_port.registers(vdp.settings);
    afe.activity(control_port.activity);
    afe.adc(sdp.adc);
    sdp.clamp(afe.clamp);
    sdp.status(control_port.status);
    sdp.lines(vdp.in);
    vdp.sliced(control_port.vdp);

    Out<VideoLine>* video = &vdp.out;
    if (info.has_i2p) {
      i2p.emplace("i2p");
      control_port.registers(i2p->settings);
      vdp.out(i2p->in);
      video = &i2p->out;
    }
    if (info.has_csi2) {
      csi2.emplace("csi2");
      dphy.emplace("dphy", options.seeded_corner());
      control_port.csi2(csi2->settings);
      control_port.dphy(dphy->settings);
      video->bind(csi2->video);
      csi2->packets(dphy->packets);
    } else {
      bt656.emplace("bt656", options.seeded_corner());
      control_port.bt656(bt656->settings);
      video->bind(bt656->video);
    }
  }

  const Adv728xControl& control() const override { return control_port.block(); }
  const PowerMonitor& power() const override { return supplies.block(); }

  void require(bool present, const std::string& what) const {
    if (!present) throw InputError(fmt::format("the {} has no {}", info.name, what));
  }
};

Adv728xModule::Adv728xModule(const sc_core::sc_module_name& name, Part part,
                             const ChipOptions& options)
    : sc_module(name),
      blocks_(std::make_unique<Blocks>(part, options)),
      RESET(blocks_->pins.of(blocks_->control_port.RESET)),
      PWRDWN(blocks_->pins.of(blocks_->control_port.PWRDWN)),
      ALSB(blocks_->pins.of(blocks_->control_port.ALSB)),
      SCLK(blocks_->pins.of(blocks_->i2c.SCLK)),
      SDATA(blocks_->pins.of(blocks_->i2c.SDATA)),
      SDATA_PULL(blocks_->pins.of(blocks_->i2c.SDATA_PULL)),
      i2c(blocks_->pins.of(blocks_->i2c_tap.bus, "i2c")),
      INTRQ(blocks_->pins.of(blocks_->control_port.INTRQ)),
      INTRQ_OE(blocks_->pins.of(blocks_->control_port.INTRQ_OE)) {
  // Ports can be made only now, so each accessor is called once.
  for (int number = 1; number <= blocks_->info.analog_inputs; ++number) AIN(number);
  for (int number = 1; blocks_->info.has_diag && number <= 2; ++number) DIAG(number);
  for (int number = 0; blocks_->info.has_gpo && number <= 2; ++number) GPO(number);
  if (blocks_->info.has_gpo) GPO_OE();
  blocks_->info.has_csi2 ? void(mipi()) : void(pixel_port());
  XTALN();
  for (const Rail rail : all_rails) {
    if (limits_of(blocks_->part(), rail)) supply(rail);
  }
}

Adv728xModule::~Adv728xModule() = default;

AnalogPort& Adv728xModule::AIN(int number) {
  require_ain(blocks_->info.part, number);
  AnalogPort& inner = blocks_->afe.ain(number);
  return blocks_->pins.own<AnalogPort>(
      &inner, [&inner](AnalogPort& outer) { outer.stand_for(inner); }, inner.volts.basename(),
      adc_clock, passing_to(inner.samples));
}

InPin<double>& Adv728xModule::DIAG(int number) {
  blocks_->require(blocks_->info.has_diag && (number == 1 || number == 2),
                   fmt::format("DIAG{}", number));
  return blocks_->pins.of(number == 1 ? *blocks_->control_port.DIAG1
                                      : *blocks_->control_port.DIAG2);
}

OutPin<bool>& Adv728xModule::GPO(int number) {
  blocks_->require(blocks_->info.has_gpo && number >= 0 && number <= 2,
                   fmt::format("GPO{}", number));
  const Adv728xControlModule& control_port = blocks_->control_port;
  return blocks_->pins.of(number == 0 ? *control_port.GPO0
                                      : (number == 1 ? *control_port.GPO1 : *control_port.GPO2));
}

OutPin<bool>& Adv728xModule::GPO_OE() {
  blocks_->require(blocks_->info.has_gpo, "GPO pins");
  return blocks_->pins.of(*blocks_->control_port.GPO_OE);
}

Bt656Outputs& Adv728xModule::pixel_port() {
  blocks_->require(!blocks_->info.has_csi2, "pixel port");
  return blocks_->pins.of(blocks_->bt656->out);
}

DphyOutputs& Adv728xModule::mipi() {
  blocks_->require(blocks_->info.has_csi2, "MIPI port");
  return blocks_->pins.of(*blocks_->dphy, "");
}

void Adv728xModule::inject(const Fault& fault) {
  Blocks& blocks = *blocks_;
  require_adv728x_fault(blocks.info.part, fault);
  route_fault(fault, blocks.control_port, blocks.dphy ? &*blocks.dphy : nullptr,
              blocks.bt656 ? &*blocks.bt656 : nullptr);
}

InPin<double>& Adv728xModule::supply(Rail rail) {
  return blocks_->pins.of(blocks_->supplies.supply(rail));
}
InPin<bool>& Adv728xModule::XTALN() { return blocks_->pins.of(blocks_->supplies.XTAL); }
PowerDraw Adv728xModule::power_draw(const Thermal& thermal) const {
  return blocks_->power_draw(thermal);
}

const Adv728xView& Adv728xModule::view() const { return *blocks_; }

ChipTaps Adv728xModule::taps() {
  ChipTaps taps{&blocks_->control_port.tap, &blocks_->i2c_tap.tap, &blocks_->afe.tap};
  if (blocks_->dphy) taps.csi2 = &blocks_->dphy->tap;
  if (blocks_->bt656) taps.bt656 = &blocks_->bt656->out.tlm;
  return taps;
}

std::vector<Finding> Adv728xModule::diagnose() {
  return blocks_->control_port.announce(blocks_->diagnose(blocks_->control_port.now()));
}

bool Adv728xModule::locked() const { return blocks_->locked(); }
bool Adv728xModule::free_running() const { return blocks_->free_running(); }

}  // namespace advsim
