#pragma once

#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/models/core/block_module.hpp"

namespace advsim {

class CpModule : public BlockModule {
 public:
  In<Stamped<Adv7480Settings>> settings;
  In<hdmi::Line> video;
  In<hdmi::Event> events;
  Out<CpLine> lines{"lines"};
  Out<CpLine> pixel_lines{"pixel_lines"};
  Out<Stamped<Readback>> readback{"readback"};

  explicit CpModule(const sc_core::sc_module_name& name)
      : BlockModule(name),
        settings("settings", [this](const Stamped<Adv7480Settings>& change) { take(change); }),
        video("video", [this](const hdmi::Line& line) { take(line); }),
        events("events", [this](const hdmi::Event& event) { take(event); }) {}

 private:
  template <class Input>
  void take(const Input& input) {
    block_.put(input);
    wake_at(block_.findings.empty() ? block_.next_event() : now());
  }

  Time step(Time time) override {
    block_.advance_to(time);
    lines.forward(block_.lines);
    pixel_lines.forward(block_.pixel_lines);
    readback.forward(block_.readback);
    report(block_.findings);
    return block_.next_event();
  }

  Cp block_;
};

}  // namespace advsim
