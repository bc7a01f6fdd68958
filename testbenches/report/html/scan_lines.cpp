#include "advsim/testbenches/report/html/scan_lines.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace advsim::html {

namespace {

struct SyncPulse {
  double start;
  double width;

  bool is_line_sync() const { return width > 3.3 && width < 6.5; }
  bool is_broad() const { return width > 20 && width < 32; }
};

/// The signal without its chroma, at about four points a microsecond.
struct SmoothTrace {
  explicit SmoothTrace(const Trace& trace) {
    const auto cell = static_cast<std::size_t>(std::max(1.0, trace.samples_per_us() / 4 + 0.5));
    step = trace.place(cell);
    const std::vector<float>& all = trace.volts();
    for (std::size_t i = 0; i + cell <= all.size(); i += cell) {
      volts.push_back(std::accumulate(&all[i], &all[i] + cell, 0.0F) /
                      static_cast<float>(4 * cell));
    }
    for (std::size_t i = 0; i + 3 < volts.size(); ++i)
      volts[i] += volts[i + 1] + volts[i + 2] + volts[i + 3];
    volts.resize(std::max<std::size_t>(volts.size(), 3) - 3);
  }

  double place(std::size_t index) const { return static_cast<double>(index + 2) * step; }

  std::vector<float> volts;
  double step;
};

/// The slicing level follows the sync tips from line to line, and so rides on hum.
std::vector<SyncPulse> sync_pulses(const SmoothTrace& smooth) {
  const std::vector<float>& volts = smooth.volts;
  const auto block = static_cast<std::size_t>(70 / smooth.step);
  std::vector<SyncPulse> pulses;
  double fell = 0;  // 0 outside a pulse.
  for (std::size_t from = 0; from + block <= volts.size(); from += block) {
    const auto [lowest, highest] = std::minmax_element(&volts[from], &volts[from] + block);
    const float level = *lowest + std::max(0.15F * (*highest - *lowest), 0.08F);
    for (std::size_t i = from; i < from + block; ++i) {
      if (fell == 0 && volts[i] < level) {
        fell = smooth.place(i);
      } else if (fell != 0 && volts[i] > level + 0.02F) {
        pulses.push_back({fell, smooth.place(i) - fell});
        fell = 0;
      }
    }
  }
  return pulses;
}

/// From the area under the edge, which noise hardly moves.
double sync_edge(const Trace& trace, double about) {
  const double tip = sync_level(trace, about);
  const double height = trace.mean(about + 5.6, about + 8.8) - tip;
  if (height < 0.02) return about;
  const double from = trace.place(trace.index(about - 0.9));
  const double to = trace.place(trace.index(about + 0.9));
  const double share = std::clamp((trace.mean(from, to) - tip) / height, 0.0, 1.0);
  return from + share * (to - from) - trace.place(1) / 2;
}

}  // namespace

std::size_t Trace::index(double us) const {
  return static_cast<std::size_t>(
      std::clamp(std::ceil(us * per_us_ - 1e-6), 0.0, static_cast<double>(volts().size())));
}

double Trace::mean(double from, double to) const {
  const auto first = volts().begin() + index(from);
  const auto last = volts().begin() + index(to);
  return last <= first ? 0 : std::accumulate(first, last, 0.0) / static_cast<double>(last - first);
}

double Trace::level(double from, double to) const {
  double sum = 0;
  double total = 0;
  for (std::size_t i = index(from), end = index(to); i < end; ++i) {
    const double arch = (place(i) - from) * (to - place(i));
    sum += arch * arch * volts()[i];
    total += arch * arch;
  }
  return total > 0 ? sum / total : 0;
}

Time Trace::time(double us) const {
  return run_->clock.edge(run_->first + static_cast<std::int64_t>(index(us)));
}

const ScanLines::Line& ScanLines::typical() const {
  if (!picture.front().number) return picture[picture.size() / 2];
  const auto distance = [](const Line& line) { return std::abs(line.number.value_or(0) - 100); };
  return *std::min_element(picture.begin(), picture.end(),
                           [&](const Line& a, const Line& b) { return distance(a) < distance(b); });
}

ScanLines find_lines(const Trace& trace) {
  const std::vector<SyncPulse> pulses = sync_pulses(SmoothTrace(trace));
  std::vector<double> starts;
  double vertical = 0;  // 0 until one is seen.
  ScanLines lines;
  for (std::size_t i = 1; i + 1 < pulses.size(); ++i) {
    const SyncPulse& next = pulses[i + 1];
    if (vertical == 0 && !pulses[i].is_broad() && next.is_broad()) vertical = next.start;
    const double period = next.start - pulses[i].start;
    if (!pulses[i].is_line_sync() || !next.is_line_sync() || period < 59 || period > 69) continue;
    starts.push_back(sync_edge(trace, pulses[i].start));
    lines.period += sync_edge(trace, next.start) - starts.back();
  }
  // Fewer could be chance.
  if (static_cast<double>(starts.size()) < std::max(4.0, trace.length() / 640)) return {};
  lines.period /= static_cast<double>(starts.size());

  const double field = lines.is_625() ? 312.5 : 262.5;
  for (const double start : starts) {
    if (vertical == 0) {
      lines.picture.push_back({start});
      continue;
    }
    const double number = std::fmod((start - vertical) / lines.period + 2 * field, field);
    if (number > 25 && number < field - 10)
      lines.picture.push_back({start, static_cast<int>(number + 0.25)});
  }
  return lines;
}

}  // namespace advsim::html
