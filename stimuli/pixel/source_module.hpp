#pragma once

#include <utility>

#include "advsim/models/protocols/bt656/port_module.hpp"
#include "advsim/stimuli/pixel/source.hpp"

namespace advsim {

class PixelSourceModule : public BlockModule {
 public:
  Bt656Outputs out;

  PixelSourceModule(const sc_core::sc_module_name& name, PixelSource source)
      : BlockModule(name), block_(std::move(source)) {}

 private:
  void end_of_elaboration() override { Bt656Driver::watch(out, block_.port()); }

  Time step(Time time) override {
    block_.advance_to(time);
    driver_.drive(block_.port(), out);
    report(block_.findings);
    return block_.next_event();
  }

  PixelSource block_;
  Bt656Driver driver_;
};

}  // namespace advsim
