#pragma once

#include <functional>
#include <vector>

#include "advsim/models/adv728x/chip.hpp"
#include "advsim/testbenches/board/adv728x_setup.hpp"

namespace advsim {

/// An ADV728x and what is plugged into it, without a kernel. Its host and its outputs are the
/// owner's to wire.
class Adv728xWithSources {
 public:
  /// Takes the sources out of `setup`, and leaves its scripts.
  explicit Adv728xWithSources(Adv728xSetup& setup);

  /// The source, never yet advanced, plays from `now`. It replaces any that share a pin with it.
  /// Throws InputError for a pin that the part lacks.
  void attach(Time now, BoardInput input);
  /// Of the source on AIN `pin`, or of all for 0. Throws InputError if there is none.
  void set_plugged(Time now, bool plugged, int pin = 0);
  /// To the chip or the sources. Its time is since power-on, and not before `now`. Throws
  /// InputError.
  void inject(Time now, const Fault& fault);

  SourceStatus sources() const { return {!inputs.empty()}; }

  Time next_event();
  void advance_to(Time now);

  std::vector<BoardInput> inputs;
  Adv728x chip;
  Outbox<Finding> findings;  ///< The chip's and the sources'.
  /// Optional: sees each run that reaches an AIN pin. A copy of the board calls it too.
  std::function<void(int pin, const AnalogRun&)> on_samples;
};

}  // namespace advsim
