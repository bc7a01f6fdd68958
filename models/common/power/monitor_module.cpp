#include "advsim/models/common/power/monitor_module.hpp"

#include <string>

namespace advsim {

PowerModule::PowerModule(const sc_core::sc_module_name& name, Part part)
    : BlockModule(name), XTAL(std::string(crystal_input(part)).c_str()), block_(part) {
  watch(RESET);
  watch(XTAL);
  for (const Rail rail : all_rails) {
    if (!limits_of(part, rail)) continue;
    supplies_[rail] = std::make_unique<InPin<double>>(std::string(to_string(rail)).c_str());
    watch(*supplies_[rail]);
  }
}

InPin<double>& PowerModule::supply(Rail rail) {
  require_rail(block_.part(), rail);
  return *supplies_[rail];
}

Time PowerModule::step(Time now) {
  block_.advance_to(now);
  block_.set_reset(now, RESET.read());
  for (const Rail rail : all_rails) {
    const InPin<double>* pin = supplies_[rail].get();
    if (pin != nullptr && pin->bound()) block_.set_supply(now, rail, pin->read());
  }
  if (XTAL.bound()) block_.set_crystal(now, XTAL.read());
  report(block_.findings);
  return block_.next_event();
}

}  // namespace advsim
