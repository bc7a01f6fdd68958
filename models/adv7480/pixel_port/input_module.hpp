#pragma once

#include "advsim/models/adv7480/pixel_port/input.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/bt656/ports_module.hpp"

namespace advsim {

/// Bind `lines` to TxaModule::video.
class PixelInputModule : public BlockModule, public MarginSource {
 public:
  In<Stamped<Adv7480Settings>> settings;
  Bt656Inputs in;
  Out<CpLine> lines{"lines"};

  explicit PixelInputModule(const sc_core::sc_module_name& name);

  const PixelInput& block() const { return block_; }
  void add_margins(MarginLog& log) const override { block_.add_margins(log); }

 private:
  Time step(Time time) override;

  PixelInput block_;
};

}  // namespace advsim
