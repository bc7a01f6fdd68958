#pragma once

#include "advsim/models/adv728x/control/control.hpp"
#include "advsim/models/common/chip_view.hpp"
#include "advsim/models/common/power/monitor.hpp"

namespace advsim {

/// Each wiring of an ADV728x says where its blocks are, and has the rest from here.
class Adv728xView : public ChipView {
 public:
  virtual const Adv728xControl& control() const = 0;
  virtual const PowerMonitor& power() const = 0;

  Part part() const final { return control().part(); }
  bool locked() const final { return control().locked(); }
  bool free_running() const final { return control().free_running(); }
  std::vector<Finding> diagnose(Time now) const final;
  std::vector<Finding> diagnose_audio(Time now) const final;
  std::uint8_t peek(Time now, int map, std::uint8_t address) const final;
  const RegisterUsage& usage() const final { return control().usage(); }
  std::vector<Mode> modes(Time now) const final;
  bool reset_pin() const final { return control().reset_pin(); }
  bool alsb_pin() const final { return control().alsb_pin(); }
  bool intrq(int /*index*/) const final { return control().pins().intrq; }
  bool output_pin(std::string_view name) const final;
  PowerDraw power_draw(const Thermal& thermal) const final;
};

PowerState power_state(Part part, const CoreSettings& settings);

}  // namespace advsim
