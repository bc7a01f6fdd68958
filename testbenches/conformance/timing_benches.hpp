#pragma once

#include "advsim/models/common/parts/rails.hpp"
#include "advsim/models/core/corner.hpp"
#include "advsim/models/core/margins.hpp"

// Each bench puts checkers on some of a chip's pins at one corner, and adds their margins to a log.
// For an output the corner is the chip's; for an input it is the stimulus's.

namespace advsim::conformance {

/// The supplies, the crystal, reset and I2C.
void measure_host_pins(Part part, SeededCorner corner, MarginLog& log);
void measure_spi_pins(SeededCorner corner, MarginLog& log);
void measure_pixel_input_pins(SeededCorner corner, MarginLog& log);
void measure_adv728x_outputs(Part part, SeededCorner corner, MarginLog& log);
void measure_adv7480_outputs(SeededCorner corner, MarginLog& log);

/// A stimulus for a row that has only a minimum: from that at `min` to twice that at `max`.
inline Time stimulus(const TimingRow& row, SeededCorner corner, int stream) {
  const Time least = row.at(Corner::min);
  return corner.at({{}, {}, TimingValue{least}, {}, TimingValue{2 * least}}, least, stream);
}

/// If the chip did not work on inputs that were within their limits, all their rows fail.
inline void add_trial(MarginLog& log, const MarginLog& trial, bool worked) {
  for (Margin margin : trial.all()) {
    if (!worked) margin.violations = margin.count;
    log.add(margin);
  }
}

}  // namespace advsim::conformance
