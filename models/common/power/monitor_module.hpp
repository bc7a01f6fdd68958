#pragma once

#include <memory>

#include "advsim/models/common/power/monitor.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

/// PowerMonitor in SystemC. Alone, it checks anybody's supplies against a part's data sheet.
class PowerModule : public BlockModule, public MarginSource {
 public:
  InPin<bool> RESET{"RESET", true};
  /// XTALN of an ADV728x, or XTALP of an ADV7480. Ideal while unbound.
  InPin<bool> XTAL;

  PowerModule(const sc_core::sc_module_name& name, Part part);

  /// In volts; nominal while unbound. Throws InputError if the part has no such pin.
  InPin<double>& supply(Rail rail);

  const PowerMonitor& block() const { return block_; }
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

 private:
  Time step(Time now) override;

  PowerMonitor block_;
  PerRail<std::unique_ptr<InPin<double>>> supplies_;
};

}  // namespace advsim
