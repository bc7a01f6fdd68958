#pragma once

#include "advsim/models/core/pin_edges.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"

namespace advsim {

/// A Bt656Bus as PinLevels, with P7 to P0 in the low byte.
namespace bt656_levels {

inline constexpr PinLevels data = 0xFF;
inline constexpr PinLevels llc = 1U << 8;
inline constexpr PinLevels data_driven = 1U << 9;
inline constexpr PinLevels llc_driven = 1U << 10;
inline constexpr PinLevels invalid = 1U << 11;  ///< No pin shows it.

constexpr PinLevels pack(const Bt656Bus& bus) {
  return bus.data | (bus.llc ? llc : 0) | (bus.data_driven ? data_driven : 0) |
         (bus.llc_driven ? llc_driven : 0) | (bus.data_valid ? 0 : invalid);
}

constexpr Bt656Bus unpack(PinLevels levels) {
  return {(levels & llc) != 0, static_cast<std::uint8_t>(levels), (levels & data_driven) != 0,
          (levels & llc_driven) != 0, (levels & invalid) == 0};
}

/// A Bt656Pins' members, in that order.
template <class Group>
auto pins_of(Group& group) {
  std::vector<decltype(&group.LLC)> pins;
  for (auto& pin : group.P) pins.push_back(&pin);
  pins.insert(pins.end(), {&group.LLC, &group.P_OE, &group.LLC_OE});
  return pins;
}

}  // namespace bt656_levels

/// The bus after each change, until its time.
class Bt656Edges {
 public:
  bool empty() const { return packed.empty(); }
  Time next_due() const { return packed.next_due(); }
  void push(Time due, const Bt656Bus& bus) { packed.push(due, bt656_levels::pack(bus)); }

  Stamped<Bt656Bus> pop() {
    const PinEdge edge = packed.pop();
    return {edge.time, bt656_levels::unpack(edge.levels)};
  }

  PinEdges packed;
};

}  // namespace advsim
