#pragma once

#include <optional>

#include "advsim/models/core/corner.hpp"
#include "advsim/models/protocols/bt656/pin_levels.hpp"
#include "advsim/models/protocols/bt656/settings.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"

namespace advsim {

/// Expands lines into the edges of LLC and the data bus.
class Bt656Waveform {
 public:
  /// With a corner, t16 to t19 apply. Without, LLC is square and data change on its very edge.
  explicit Bt656Waveform(std::optional<SeededCorner> corner = std::nullopt) : corner_(corner) {}

  /// Lines must come in order and not overlap. `drive` takes the corner's place.
  void add(const Bt656Line& line, const std::optional<Bt656Drive>& drive = std::nullopt);

  Bt656Edges edges;

 private:
  void add_cycles(const Bt656Line& line);
  void add_cycles(const Bt656Line& line, const Bt656Drive& drive);
  Time time_to_sampling_edge(const Bt656Line& line, Time start, Time period) const;

  std::optional<SeededCorner> corner_;
  Bt656Bus bus_;
};

}  // namespace advsim
