#pragma once

#include "models/base/block_module.hpp"
#include "testbenches/coverage/collector.hpp"

namespace advsim {

class CoverageModule : public BlockModule {
 public:
  CoverageModule(const sc_core::sc_module_name& name, ControlBlock chip)
      : BlockModule(name), chip_(chip) {}

  CoverageCollector collector;

 private:
  Time step(Time now) override {
    collector.sample(now, chip_);
    return collector.next_sample();
  }

  ControlBlock chip_;
};

}  // namespace advsim
