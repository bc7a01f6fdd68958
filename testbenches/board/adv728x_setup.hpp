#pragma once

#include <string>
#include <vector>

#include "advsim/models/common/chip_options.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/stimuli/analog/source.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/testbenches/board/board_view.hpp"

namespace advsim {

/// A source, and the AIN pin for each of its channels.
struct BoardInput {
  AnalogSource source;
  std::vector<int> pins;
};

/// What goes on an ADV728x's board.
struct Adv728xSetup {
  Part part = Part::adv7282a_m;
  ChipOptions chip;
  std::vector<BoardInput> inputs;
  ScriptPlan scripts;
  std::vector<Fault> faults;  ///< The chip's own.
  SourceLevels levels;        ///< What the built-in scripts were told.

  SourceStatus sources() const { return {!inputs.empty()}; }

  /// Wires the source's first channel to AIN `first_pin`, and any others as INSEL expects them.
  /// Throws InputError for a pin that the part lacks or that is taken.
  void plug(AnalogSource source, int first_pin);

  /// Hands `unplug` to the sources that are there by now, and any other fault to `faults`.
  /// Throws InputError for one that this board cannot have.
  void inject(const Fault& fault);
};

/// Does an `unplug` fault to every input, before or during a run. Throws InputError if there is
/// none.
void unplug_inputs(std::vector<BoardInput>& inputs, const Fault& fault);

/// The built-in script for a signal of this format on AIN `first_pin`.
std::string builtin_for(SignalFormat format, int first_pin);

/// What firmware would have to be told about the encoder's levels.
SourceLevels levels_of(const EncoderSettings& settings);

/// A board with one encoded source on the first input that suits it, and the built-in script for
/// that.
Adv728xSetup board_for(Part part, AnalogSource source, const EncoderSettings& settings);

}  // namespace advsim
