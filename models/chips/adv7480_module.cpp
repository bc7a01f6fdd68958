#include "models/chips/adv7480_module.hpp"

#include <fmt/core.h>

#include <array>

#include "models/adv7480_control/control_module.hpp"
#include "models/audio/port_module.hpp"
#include "models/audio/processor_module.hpp"
#include "models/base/input_error.hpp"
#include "models/cp/cp_module.hpp"
#include "models/dphy/transmitter_module.hpp"
#include "models/i2c/slave_module.hpp"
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
  I2cSlaveModule ddc{"ddc"};
  Adv7480ControlModule control;
  TmdsReceiverModule tmds;
  CpModule cp{"cp"};
  TxaModule txa{"txa"};
  DphyTransmitterModule dphy;
  AudioProcessorModule audio{"audio"};
  I2sPortModule i2s;

  explicit Blocks(const Adv7480Options& options)
      : control("control", options.nack_absent_maps ? adv7480::AbsentMaps::nack
                                                    : adv7480::AbsentMaps::acknowledge),
        tmds("tmds", {options.cable_metres, options.seed}),
        dphy("dphy", options.corner, Txa::data_lanes),
        i2s("i2s", options.corner) {
    i2c.target(control.i2c);
    i2c.RESET(control.RESET);
    ddc.target(control.ddc);
    ddc.RESET(control.RESET);
    for (auto* settings :
         {&tmds.settings, &cp.settings, &txa.settings, &audio.settings, &i2s.settings}) {
      control.settings(*settings);
    }
    for (auto* readback : {&tmds.readback, &cp.readback, &txa.readback, &audio.readback}) {
      readback->bind(control.readback);
    }
    tmds.lines(cp.video);
    tmds.events(cp.events);
    tmds.events(audio.events);
    cp.lines(txa.video);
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
      i2c(blocks_->control.i2c),
      tmds(blocks_->tmds.rx),
      RX_5V(blocks_->control.RX_5V),
      HPD(blocks_->control.HPD),
      TERMINATED(blocks_->control.TERMINATED),
      DDC_SCL(blocks_->ddc.SCLK),
      DDC_SDA(blocks_->ddc.SDATA),
      DDC_SDA_PULL(blocks_->ddc.SDATA_PULL),
      ddc(blocks_->control.ddc),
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

std::vector<Finding> Adv7480Module::diagnose() { return blocks_->control.diagnose(); }
std::vector<Finding> Adv7480Module::diagnose_audio() { return blocks_->control.diagnose_audio(); }
bool Adv7480Module::locked() const { return blocks_->control.block().locked(); }
bool Adv7480Module::free_running() const { return blocks_->control.block().free_running(); }

}  // namespace advsim
