#include "advsim/models/adv7480/control/control_module.hpp"

#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/core/probes_module.hpp"

namespace advsim {

Adv7480ControlModule::Adv7480ControlModule(const sc_core::sc_module_name& name,
                                           adv7480::AbsentMaps absent)
    : BlockModule(name),
      readback("readback",
               [this](const Stamped<Readback>& bits) {
                 block_.put(bits);
                 wake_at(bits.time);
               }),
      block_(absent) {
  i2c.bind(host_bus_);
  ddc.bind(ddc_bus_);
  watch(RESET);
  watch(ALSB);
  watch(RX_5V);
}

std::vector<Probe> Adv7480ControlModule::probes() const {
  return field_probes(adv7480::description(), any_part, [this](int map, std::uint8_t address) {
    return block_.peek(static_cast<adv7480::Map>(map), address);
  });
}

Time Adv7480ControlModule::step(Time now) {
  block_.advance_to(now);
  block_.set_reset(now, RESET.read());
  block_.set_alsb(now, ALSB.read());
  block_.set_rx_5v(now, RX_5V.read());
  drive_pins();
  settings.forward(block_.settings);
  tap.put(now);
  report(block_.findings);
  return block_.next_event();
}

void Adv7480ControlModule::drive_pins() {
  const Adv7480Control::Pins& pins = block_.pins();
  HPD.write(pins.hpd);
  TERMINATED.write(pins.terminated);
  VBUS_EN.write(pins.vbus_en);
  INTRQ1.write(pins.intrq[0].level);
  INTRQ1_OE.write(pins.intrq[0].driven);
  INTRQ2.write(pins.intrq[1].level);
  INTRQ2_OE.write(pins.intrq[1].driven);
  INTRQ3.write(pins.intrq[2].level);
  INTRQ3_OE.write(pins.intrq[2].driven);
}

}  // namespace advsim
