#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>

#include "advsim/models/adv7480/tmds/span.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// The four differential pairs at one moment.
struct TmdsLevels {
  bool clock = false;
  std::array<bool, 3> data{};
};

namespace tmds {

/// One data pair: follows the phase of its bits, and finds its characters among them.
class SerialLane {
 public:
  /// Positions on the recovered bit clock are in this fraction of a bit.
  static constexpr int bit_steps = 256;

  SerialLane() = default;
  explicit SerialLane(bool level) : level_(level) {}

  void set(std::int64_t position, bool level);
  /// The level has not changed before bit `end`.
  void hold_until(std::int64_t end);

  /// The ten bits from bit `first`, which must be among the last 256.
  std::uint32_t character(std::int64_t first) const { return characters_[first & 0xFF]; }

  /// Where characters start, modulo 10, as the last run of control symbols showed.
  int boundary() const { return boundary_; }

  /// The first bit after a control period. The three channels leave one together.
  std::optional<std::int64_t> control_end;

 private:
  bool level_ = false;
  std::optional<int> phase_;
  std::int64_t bits_ = 0;
  std::uint32_t window_ = 0;
  std::array<std::uint16_t, 256> characters_{};
  std::array<int, 10> control_runs_{};
  int boundary_ = 0;
};

/// Turns serial bits into words. Each is given the time of the clock edge nearest to the start of
/// its character on channel 0.
class Deserialiser {
 public:
  void put(Time now, const TmdsLevels& levels, SampledWords& out);

  /// If the clock has stopped by `now`, gives out the words still in hand.
  void advance_to(Time now, SampledWords& out);

  bool running() const { return !edges_.empty(); }

 private:
  using Data = std::array<bool, 3>;

  void take_period(Time start, SampledWords& out);
  void align();
  void deskew();

  TmdsLevels levels_;
  std::deque<Stamped<Data>> changes_;  ///< Since the last clock edge.
  std::deque<Time> edges_;             ///< Those whose words are still to come.
  Time period_ = 0;
  std::int64_t periods_ = 0;
  std::array<SerialLane, 3> lanes_{};
  std::array<int, 3> offsets_{};  ///< Bits from a word's edge to each of its characters.
  std::optional<std::array<int, 3>> last_skew_;
};

}  // namespace tmds
}  // namespace advsim
