#include "testbenches/trackers/tracker_module.hpp"

#include <utility>

namespace advsim {

namespace {

I2cLog names_for(const ChipTaps& chip) {
  const std::optional<Part> part = find_part(part_name(chip.control));
  return part ? I2cLog(*part, false) : I2cLog(Adv7480Follower());
}

}  // namespace

TrackerModule::TrackerModule(const sc_core::sc_module_name& name, const ChipTaps& chip,
                             PacketLogs::Open open)
    : BlockModule(name), chip_(chip), logs_(std::move(open), names_for(chip)) {
  for (InPin<bool>* pin : {&reset_, &alsb_, &cec_, &cbus_}) watch(*pin);
}

void TrackerModule::start() {
  if (std::exchange(started_, true)) return;
  const auto tap = [](auto* from, auto& to) {
    if (from != nullptr) from->bind(to);
  };
  tap(chip_.i2c, i2c_);
  tap(chip_.ddc, ddc_);
  tap(chip_.spi, spi_);
  tap(chip_.csi2, csi2_);
  tap(chip_.bt656, bt656_);
  tap(chip_.i2s, i2s_);
  tap(chip_.hdmi, hdmi_);

  const auto follow = [](InPin<bool>* theirs, InPin<bool>& ours) {
    if (theirs != nullptr) ours.bind(*theirs);
  };
  follow(chip_.RESET, reset_);
  follow(chip_.ALSB, alsb_);
  follow(chip_.CEC, cec_);
  follow(chip_.CBUS, cbus_);
}

Time TrackerModule::step(Time now) {
  if (!reset_.read()) logs_.register_names().reset();
  logs_.register_names().set_alsb(alsb_.read());
  logs_.sense(now, cec_.read(), cbus_.read());
  return logs_.next_event();
}

}  // namespace advsim
