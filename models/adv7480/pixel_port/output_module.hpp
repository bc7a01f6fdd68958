#pragma once

#include "advsim/models/adv7480/pixel_port/output.hpp"
#include "advsim/models/protocols/bt656/port_module.hpp"

namespace advsim {

/// Bind CpModule::pixel_lines to `video`.
class PixelOutputModule : public BlockModule {
 public:
  In<Stamped<Adv7480Settings>> settings;
  In<CpLine> video;
  Bt656Outputs out;

  explicit PixelOutputModule(const sc_core::sc_module_name& name, SeededCorner corner = Corner::typ)
      : BlockModule(name),
        settings("settings", [this](const Stamped<Adv7480Settings>& change) { take(change); }),
        video("video", [this](const CpLine& line) { take(line); }),
        block_(corner) {}

  void inject(const Fault& fault) { block_.inject(fault); }
  const PixelOutput& block() const { return block_; }

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.findings.empty() ? block_.next_event() : now());
  }

  void end_of_elaboration() override { Bt656Driver::watch(out, block_.port()); }

  Time step(Time time) override {
    block_.advance_to(time);
    driver_.drive(block_.port(), out);
    report(block_.findings);
    return block_.next_event();
  }

  PixelOutput block_;
  Bt656Driver driver_;
};

}  // namespace advsim
