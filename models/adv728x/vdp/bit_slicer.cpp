#include "advsim/models/adv728x/vdp/bit_slicer.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace advsim::vbi {

namespace {

constexpr Position one_sample = Position{1} << position_bits;

/// Of a service's nominal amplitude, in per cent. Wider than 50 to 150, for noise and roll-off.
constexpr int least_amplitude = 30;
constexpr int most_amplitude = 190;

int sample_at(Position time) { return static_cast<int>(time >> position_bits); }

/// The places in a span of samples where a waveform crosses a level.
class Crossings {
 public:
  Crossings(const std::int16_t* samples, int level, int from, int to)
      : samples_(samples), level_(level) {
    from = std::max(from, 0);
    to = std::min(to, Waveform::length - 1);
    // Branch-free: on a coloured picture line every other sample is a crossing.
    int count = 0;
    for (int i = from; i < to; ++i) {
      before_[count] = static_cast<std::int16_t>(i);
      count += (samples[i] > level) != (samples[i + 1] > level) ? 1 : 0;
    }
    count_ = count;
  }

  int size() const { return count_; }
  int sample_before(int index) const { return before_[index]; }
  bool rises(int index) const { return samples_[before_[index]] <= level_; }

  Position time(int index) const {
    const std::int16_t* pair = samples_ + before_[index];
    return before_[index] * one_sample + (level_ - pair[0]) * one_sample / (pair[1] - pair[0]);
  }

 private:
  const std::int16_t* samples_;
  int level_;
  int count_ = 0;
  std::array<std::int16_t, Waveform::length> before_;
};

/// The cells of a preamble that begin with an edge.
struct EdgePattern {
  std::array<int, 16> cells{};
  int size = 1;

  explicit EdgePattern(std::string_view levels) {
    for (int i = 1; i < static_cast<int>(levels.size()); ++i) {
      if (levels[i] != levels[i - 1]) cells.at(size++) = i;
    }
  }
  int span() const { return cells[size - 1]; }
};

/// The clock of the crossings from `first` on, if they are spaced as the preamble's edges are.
std::optional<CellClock> match(const Crossings& crossings, int first, const EdgePattern& pattern,
                               const Preamble& preamble) {
  // Whole samples are enough to turn away a subcarrier and most other picture detail.
  const int length =
      crossings.sample_before(first + pattern.size - 1) - crossings.sample_before(first);
  if ((length + 1) * one_sample < pattern.span() * preamble.shortest_cell ||
      (length - 1) * one_sample > pattern.span() * preamble.longest_cell) {
    return std::nullopt;
  }

  CellClock clock;
  for (int i = 0; i < pattern.size; ++i)
    clock.add_edge(pattern.cells[i], crossings.time(first + i));
  clock.fit();
  for (int i = 0; i < pattern.size; ++i) {
    if (clock.nearest_cell(crossings.time(first + i)) != pattern.cells[i]) return std::nullopt;
  }
  return clock;
}

/// Cubic, since teletext has under two samples a bit and a straight line would close its eye.
int value_at(const std::int16_t* samples, Position time) {
  const std::int16_t* s = samples + std::clamp(sample_at(time), 1, Waveform::length - 3);
  const std::int64_t fraction = time & (one_sample - 1);
  const auto times_fraction = [&](std::int64_t value) { return value * fraction >> position_bits; };
  const int cubic = 3 * (s[0] - s[1]) + s[2] - s[-1];
  const int square = 2 * s[-1] - 5 * s[0] + 4 * s[1] - s[2];
  const int linear = s[1] - s[-1];
  return s[0] + static_cast<int>(
                    times_fraction(linear + times_fraction(square + times_fraction(cubic))) / 2);
}

}  // namespace

void CellClock::add_edge(int cell, Position time) {
  ++edges_;
  sum_cell_ += cell;
  sum_cell_squared_ += cell * cell;
  sum_time_ += time;
  sum_product_ += cell * time;
  last_cell_ = cell;
}

void CellClock::fit(Position nominal) {
  period_ = (edges_ * sum_product_ - sum_cell_ * sum_time_) /
            (edges_ * sum_cell_squared_ - sum_cell_ * sum_cell_);
  if (std::abs(period_ - nominal) * last_cell_ < one_sample / 3) period_ = nominal;
  origin_ = (sum_time_ - period_ * sum_cell_) / edges_;
}

int CellClock::nearest_cell(Position time) const {
  const Position late = time - origin_ + period_ / 2;
  return late < 0 ? -1 : static_cast<int>(late / period_);
}

std::optional<BitSlicer> BitSlicer::lock(const Waveform& waveform, const Preamble& preamble) {
  const std::int16_t* samples = waveform.samples;
  const auto cells = static_cast<int>(preamble.cells.size());
  const int end = preamble.latest + sample_at(cells * preamble.longest_cell);
  std::int16_t low = samples[preamble.earliest];
  std::int16_t high = low;
  for (int i = preamble.earliest; i < end; ++i) {
    low = std::min(low, samples[i]);
    high = std::max(high, samples[i]);
  }
  if (high - low < waveform.white * preamble.amplitude_ire / 100 * least_amplitude / 100) {
    return std::nullopt;
  }

  const Crossings crossings(samples, (low + high) / 2, preamble.earliest, end);
  const EdgePattern pattern(preamble.cells);
  for (int first = 0; first + pattern.size <= crossings.size(); ++first) {
    if (crossings.sample_before(first) > preamble.latest) break;
    if (!crossings.rises(first)) continue;
    if (const auto clock = match(crossings, first, pattern, preamble)) {
      BitSlicer slicer(waveform, *clock);
      if (slicer.take_level(preamble)) return slicer;
    }
  }
  return std::nullopt;
}

bool BitSlicer::take_level(const Preamble& preamble) {
  preamble_cells_ = static_cast<int>(preamble.cells.size());
  std::array<int, 2> sum{};
  std::array<int, 2> count{};
  for (int i = 0; i < preamble_cells_; ++i) {
    const int bit = preamble.cells[i] - '0';
    sum[bit] += cell(i);
    ++count[bit];
  }
  const int zero = sum[0] / count[0];
  const int one = sum[1] / count[1];
  level_ = (zero + one) / 2;
  const int nominal = waveform_.white * preamble.amplitude_ire / 100;
  return one - zero >= nominal * least_amplitude / 100 &&
         one - zero <= nominal * most_amplitude / 100;
}

bool BitSlicer::follow(int cells, Position nominal_period) {
  return edges_keep_time(cells, nominal_period) &&
         std::abs(period() - nominal_period) <= nominal_period * 6 / 100 &&
         sample_at(clock_.start_of(cells)) < Waveform::length - 1 && eye_is_open(cells);
}

bool BitSlicer::edges_keep_time(int cells, Position nominal_period) {
  clock_.fit(nominal_period);
  const Crossings crossings(waveform_.samples, level_,
                            sample_at(clock_.start_of(preamble_cells_ - 1)), Waveform::length);
  Position error = 0;
  int edges = 0;
  for (int i = 0; i < crossings.size(); ++i) {
    const Position time = crossings.time(i);
    const int index = clock_.nearest_cell(time);
    if (index < preamble_cells_) continue;
    if (index > cells) break;
    error += std::abs(time - clock_.start_of(index));
    ++edges;
    clock_.add_edge(index, time);
    clock_.fit(nominal_period);
  }
  // Edges at random miss by a quarter of a cell on average. The first few may, too, while the rate
  // is still rough.
  return error <= (edges + 3) * clock_.period() / 6;
}

bool BitSlicer::eye_is_open(int cells) const {
  std::array<int, Waveform::length> margins;
  int sum = 0;
  for (int i = 0; i < cells; ++i) {
    margins[i] = std::abs(cell(i));
    sum += margins[i];
  }
  // Noise leaves about a fifth of its samples this near the level.
  const int near = sum / cells / 3;
  const auto doubtful = std::count_if(margins.begin(), margins.begin() + cells,
                                      [near](int margin) { return margin < near; });
  return doubtful <= cells / 12;
}

int BitSlicer::cell(int index, int sixths) const {
  return value_at(waveform_.samples, clock_.start_of(index) + clock_.period() * sixths / 6) -
         level_;
}

}  // namespace advsim::vbi
