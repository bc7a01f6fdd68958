#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"

namespace advsim {

/// Takes bytes off LLC and the data bus, knowing neither LLC's polarity nor its rate.
///
/// The first edge after the bus turns FF lies in the middle of a byte, so edges of that direction
/// are the ones to sample on. If the next three edges show the rest of the timing code, LLC runs at
/// half rate and every edge has a byte.
class Bt656Sampler {
 public:
  struct Samples {
    std::array<std::uint8_t, 3> bytes{};
    int count = 0;
    /// The edge that launched the last byte or, at half rate, the one that sampled it. Unlike the
    /// data's own transitions, these do not move with the corner.
    Time stamp = 0;
    /// A timing code begins at half rate, where bytes come in pairs. An odd one before it was
    /// sampled by the extra edge of a change in polarity.
    bool ends_pairs = false;
  };

  /// Call it at each change of a driven bus. `code_may_start` is false inside an ancillary packet.
  Samples put(Time time, const Bt656Bus& bus, bool code_may_start);

  /// Does what put() would for the leading `edges` that cannot be part of a timing code or change
  /// the drive, and takes them off. The bytes that they give replace `bytes`.
  void take_plain(PinEdgeRange& edges, std::vector<std::uint8_t>& bytes);

 private:
  Samples edge(Time time, bool rising, std::uint8_t byte);
  Samples end_probe(Time time);

  Bt656Bus bus_;
  Time data_changed_at_ = -1;
  std::uint8_t earlier_data_ = 0;
  Time last_edge_ = 0;

  bool locked_ = false;
  bool sample_on_rise_ = true;
  bool half_rate_ = false;
  bool ff_arrived_ = false;
  int probed_ = -1;  ///< Edges seen since the one that sampled FF, or -1.
  std::array<std::uint8_t, 3> probe_{};
};

}  // namespace advsim
