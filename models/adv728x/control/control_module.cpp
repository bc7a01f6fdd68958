#include "advsim/models/adv728x/control/control_module.hpp"

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/core/probes_module.hpp"

namespace advsim {

Adv728xControlModule::Adv728xControlModule(const sc_core::sc_module_name& name, Part part)
    : BlockModule(name), block_(part) {
  i2c.bind(bus_);
  watch(RESET);
  watch(PWRDWN);
  watch(ALSB);
  if (part_info(part).has_diag) {
    DIAG1 = std::make_unique<InPin<double>>("DIAG1");
    DIAG2 = std::make_unique<InPin<double>>("DIAG2");
    watch(*DIAG1);
    watch(*DIAG2);
  }
  if (part_info(part).has_gpo) {
    GPO0 = std::make_unique<OutPin<bool>>("GPO0");
    GPO1 = std::make_unique<OutPin<bool>>("GPO1");
    GPO2 = std::make_unique<OutPin<bool>>("GPO2");
    GPO_OE = std::make_unique<OutPin<bool>>("GPO_OE");
  }
}

std::vector<Probe> Adv728xControlModule::probes() const {
  return field_probes(adv728x::description(), adv728x::part_bit(block_.part()),
                      [this](int map, std::uint8_t address) {
                        return block_.peek(stepped_at_, static_cast<adv728x::Map>(map), address);
                      });
}

Time Adv728xControlModule::step(Time now) {
  stepped_at_ = now;
  block_.advance_to(now);
  sample_pins(now);
  drive_pins();
  registers.forward(block_.registers);
  afe.forward(block_.afe);
  bt656.forward(block_.bt656);
  csi2.forward(block_.csi2);
  dphy.forward(block_.dphy);
  tap.put(now);
  report(block_.findings);
  return block_.next_event();
}

void Adv728xControlModule::sample_pins(Time now) {
  block_.set_reset(now, RESET.read());
  block_.set_pwrdwn(now, PWRDWN.read());
  block_.set_alsb(now, ALSB.read());
  if (DIAG1) {
    block_.set_diag(now, 0, DIAG1->read());
    block_.set_diag(now, 1, DIAG2->read());
  }
}

void Adv728xControlModule::drive_pins() {
  const Adv728xControl::Pins& pins = block_.pins();
  INTRQ.write(pins.intrq);
  INTRQ_OE.write(pins.intrq_driven);
  if (GPO_OE) {
    GPO0->write(pins.gpo[0]);
    GPO1->write(pins.gpo[1]);
    GPO2->write(pins.gpo[2]);
    GPO_OE->write(pins.gpo_driven);
  }
}

}  // namespace advsim
