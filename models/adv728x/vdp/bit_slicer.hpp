#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Recovers the level and the clock of a two-level signal from one line alone. A cell is the
// signal's unit of time: a bit of teletext, half a bit of captions, a sixth of a bit of WSS.

namespace advsim::vbi {

/// A time from the leading edge of sync, or a length of time, in samples with 16 fraction bits.
using Position = std::int64_t;
inline constexpr int position_bits = 16;

struct Waveform {
  static constexpr int length = 896;
  const std::int16_t* samples = nullptr;
  int white = 0;  ///< 100 IRE; blanking is 0.
};

/// The fixed cells that a service starts with.
struct Preamble {
  std::string_view
      cells;         ///< '0' and '1', from a rising edge to the cell after the last edge used.
  int earliest = 0;  ///< The samples between which that first edge may lie.
  int latest = 0;
  Position shortest_cell = 0;
  Position longest_cell = 0;
  int amplitude_ire = 0;  ///< Nominal.
};

/// The straight line that best fits the edges seen so far: where each cell begins.
class CellClock {
 public:
  void add_edge(int cell, Position time);

  /// Fits the edges, which must span a cell or more. Keeps a `nominal` period unless they
  /// contradict it, since a few close edges give a worse rate than the standard does.
  void fit(Position nominal = 0);

  Position period() const { return period_; }
  Position start_of(int cell) const { return origin_ + cell * period_; }
  int nearest_cell(Position time) const;

 private:
  std::int64_t edges_ = 0;
  std::int64_t sum_cell_ = 0;
  std::int64_t sum_cell_squared_ = 0;
  std::int64_t sum_time_ = 0;
  std::int64_t sum_product_ = 0;
  int last_cell_ = 0;
  Position origin_ = 0;
  Position period_ = 0;
};

class BitSlicer {
 public:
  /// Looks for the preamble, which becomes cell 0 onwards. Cheap where there is none.
  static std::optional<BitSlicer> lock(const Waveform& waveform, const Preamble& preamble);

  Position period() const { return clock_.period(); }

  /// Refines the clock on the edges after the preamble. False unless the first `cells` cells all
  /// lie within the line and look like data: two clear levels, and edges on a clock within 6 % of
  /// the nominal one.
  bool follow(int cells, Position nominal_period);

  /// How far a cell is above the slicing level, at its middle unless `sixths` says otherwise.
  int cell(int index, int sixths = 3) const;

 private:
  BitSlicer(const Waveform& waveform, const CellClock& clock)
      : waveform_(waveform), clock_(clock) {}

  bool take_level(const Preamble& preamble);
  bool edges_keep_time(int cells, Position nominal_period);
  bool eye_is_open(int cells) const;

  Waveform waveform_;
  CellClock clock_;
  int level_ = 0;
  int preamble_cells_ = 0;
};

}  // namespace advsim::vbi
