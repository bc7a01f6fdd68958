#pragma once

#include <array>
#include <optional>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/spi/bus.hpp"
#include "advsim/models/protocols/spi/findings.hpp"

namespace advsim::spi {

/// Holds a slave's inputs to the timing table. Which edge is active shows only within the command,
/// so it measures against both, and judges a frame as SPI_CS rises.
class InputChecker {
 public:
  void selected(Time now, Outbox<Finding>& findings);
  /// `leading` is the first edge of a cycle.
  void clocked(Time now, bool leading);
  void mosi_changed(Time now);
  /// `mode` is empty if the frame was too short to show it.
  void deselected(Time now, std::optional<SpiMode> mode, Outbox<Finding>& findings);

  void add_margins(MarginLog& log) const { judge_.add_margins(log); }

 private:
  /// The worst case of one measurement. `margin` is how far inside the limits it lies.
  struct Worst {
    Time margin = never;
    Time time = 0;
    Time measured = 0;
    Time period = 0;
  };
  struct Edges {
    Time first = never;
    Time last = never;
    Worst setup;
    Worst hold;
  };

  struct Frame {
    Time fell_at = 0;
    Time mosi_changed_at = never;
    int cycles = 0;
    std::array<Edges, 2> edges{};  ///< Leading, then trailing: indexed by the CPHA that they suit.
    Worst period;
    Worst duty;
  };

  TimingJudge judge_{rules::spi_timing};
  Time rose_at_ = never;
  Frame frame_;
};

}  // namespace advsim::spi
