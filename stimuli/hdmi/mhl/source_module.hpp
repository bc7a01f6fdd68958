#pragma once

#include <functional>

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/protocols/mhl/ports_module.hpp"
#include "advsim/stimuli/hdmi/mhl/source.hpp"

namespace advsim {

/// Drives whichever outputs are bound, and wakes for every TMDS edge only if such a signal is.
class MhlSourceModule : public BlockModule {
 public:
  MhlOutputs tx;
  InPin<bool> rx_sense{"rx_sense", true};  ///< The sink's termination; high while unbound.

  Out<I2cRecord> records{"records"};
  Out<Stamped<mhl::Command>> commands{"commands"};
  Out<Stamped<mhl::Reply>> replies{"replies"};

  MhlSourceModule(const sc_core::sc_module_name& name, MhlSource source);

  const MhlSource& source() const { return source_; }

  /// Calls `action` on the source, brought up to the present, to plug, unplug or send.
  void act(const std::function<void(MhlSource&)>& action);

 private:
  void end_of_elaboration() override;
  Time step(Time time) override;

  MhlSource source_;
  bool serial_ = false;
};

}  // namespace advsim
