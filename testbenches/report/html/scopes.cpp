#include "advsim/testbenches/report/html/scopes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "advsim/testbenches/report/html/vectorscope.hpp"

namespace advsim::html {

namespace {

constexpr double plot_left = 58;
constexpr double plot_right = 712;
constexpr double earliest_us = -2;
constexpr double latest_us = 66;

/// One line of one signal on a graticule, in millivolts from `zero`.
class WaveformPlot {
 public:
  WaveformPlot(const Trace& trace, double line, double zero, int height, int lowest, int highest)
      : height_(height), lowest_(lowest), highest_(highest) {
    for (std::size_t i = trace.index(line + earliest_us); i < trace.index(line + latest_us); ++i) {
      const double millivolts = 1000 * (trace.volts()[i] - zero);
      points_.emplace_back(trace.place(i) - line, millivolts);
      lowest_ = std::min(lowest_, 100 * static_cast<int>(std::floor(millivolts / 100)));
      highest_ = std::max(highest_, 100 * static_cast<int>(std::ceil(millivolts / 100)));
    }
  }

  void mark(double millivolts, std::string_view name) {
    marks_.add(
        "<path class=mark stroke-dasharray='5 4' d='M{} {:.1f}H{}'/>"
        "<text class=mark x={} y={:.1f}>{}</text>",
        plot_left, y(millivolts), plot_right, plot_right + 5, y(millivolts) + 4, name);
  }

  Markup svg(std::string_view name) const {
    std::string path;
    for (const auto& [us, millivolts] : points_)
      path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? "M" : " ", x(us), y(millivolts));
    return Markup(
        "<svg class='scope wave' viewBox='0 0 770 {0}' role=img "
        "aria-label='Waveform of {1}'>{2}{3}<path class=trace d='{4}'/>"
        "<text x={5} y=18>{1}</text></svg>",
        height_, name, graticule(), marks_, path, plot_left);
  }

 private:
  static double x(double us) {
    return plot_left + (plot_right - plot_left) * (us - earliest_us) / (latest_us - earliest_us);
  }
  double y(double millivolts) const {
    return 28 + (height_ - 56) * (highest_ - millivolts) / (highest_ - lowest_);
  }

  Markup graticule() const {
    Markup out("<text x={} y=18 text-anchor=end>mV</text>", plot_left - 8);
    int step = 200;
    while (y(0) - y(step) < 22) step *= 2;
    for (int level = lowest_ / step * step; level <= highest_; level += step) {
      out.add("<path class=grid d='M{} {:.1f}H{}'/><text x={} y={:.1f} text-anchor=end>{}</text>",
              plot_left, y(level), plot_right, plot_left - 8, y(level) + 4, level);
    }
    for (int us = 0; us <= 64; us += 8) {
      out.add(
          "<path class=grid d='M{0:.1f} 28V{1}'/><text x={0:.1f} y={2} text-anchor=middle>{3}{4}"
          "</text>",
          x(us), height_ - 28, height_ - 10, us, us == 64 ? " µs" : "");
    }
    return out;
  }

  int height_;
  int lowest_;
  int highest_;
  std::vector<std::pair<double, double>> points_;
  Markup marks_;
};

AnalogRun first_minus_second(const AnalogRecord& record) {
  AnalogRun run = record.channels[0];
  for (std::size_t i = 0; i < run.volts.size(); ++i) run.volts[i] -= record.channels[1].volts[i];
  return run;
}

/// The second pin of a differential pair carries its share of the sync, and a C pin has none.
bool is_differential(const Trace& difference, const Trace& second) {
  double whole = 0;
  double share = 0;
  for (const ScanLines::Line& line : find_lines(difference).picture) {
    whole += blanking_level(difference, line.start) - sync_level(difference, line.start);
    share += sync_level(second, line.start) - blanking_level(second, line.start);
  }
  return share > 0.2 * whole;
}

/// Whether black is 7.5 IRE up, judged by whether the picture ever stays at blanking.
bool has_pedestal(const Trace& trace, const ScanLines& lines) {
  if (lines.is_625()) return false;
  const double line = lines.typical().start;
  const double blanking = blanking_level(trace, line);
  for (int us = 11; us < 60; ++us) {
    if (std::abs(trace.level(line + us, line + us + 1.4) - blanking) < 0.012) return false;
  }
  return true;
}

struct NamedTrace {
  std::string name;
  Trace trace;
};

Markup unsynchronised_waveform(const NamedTrace& signal) {
  const double middle = signal.trace.length() / 2;
  return Markup(
      "<figure class=large>{}<figcaption>No line sync was found, so this is the voltage from {} "
      "on, and there is no vectorscope.</figcaption></figure>",
      WaveformPlot(signal.trace, middle, 0, 364, -400, 1000).svg(signal.name),
      format_time(signal.trace.time(middle)));
}

Markup waveforms(const std::vector<NamedTrace>& signals, const ScanLines& lines) {
  const Trace& first = signals[0].trace;
  const ScanLines::Line& line = lines.typical();
  const double blanking = blanking_level(first, line.start);
  WaveformPlot plot(first, line.start, blanking, 364, -400, 1000);
  plot.mark(lines.is_625() ? 700 : 714.3, "white");
  plot.mark(0, "blank");
  plot.mark(lines.is_625() ? -300 : -285.7, "sync");
  Markup plots = plot.svg(signals[0].name);
  for (std::size_t i = 1; i < signals.size(); ++i) {
    const Trace& other = signals[i].trace;
    plots.add(WaveformPlot(other, line.start, sync_level(other, line.start), 180, -400, 400)
                  .svg(signals[i].name));
  }
  return Markup(
      "<figure class=large>{}<figcaption>The line at {}{}, sampled at {:.6g} MS/s. Lines are "
      "{:.2f} µs long, sync is {:.0f} mV deep, and blanking is at {} mV on the connector."
      "</figcaption></figure>",
      plots, format_time(first.time(line.start)),
      line.number ? fmt::format(", {} lines after vertical sync", *line.number) : "",
      first.samples_per_us(), lines.period, 1000 * (blanking - sync_level(first, line.start)),
      std::lround(1000 * blanking));
}

Markup scope_row(const std::vector<NamedTrace>& signals) {
  const ScanLines lines = find_lines(signals[0].trace);
  if (lines.picture.empty()) return unsynchronised_waveform(signals[0]);
  const Markup vectors = signals.size() == 3
                             ? no_vectorscope("component video has no subcarrier")
                             : vectorscope(demodulate(signals.back().trace, lines), lines.is_625(),
                                           has_pedestal(signals[0].trace, lines));
  return waveforms(signals, lines).add(vectors);
}

}  // namespace

Markup scopes(const AnalogRecord& record) {
  const std::size_t count = record.pins.size();
  const auto channel = [&record](std::size_t index, std::string_view role) {
    return NamedTrace{fmt::format("AIN{}{}", record.pins[index], role),
                      Trace(record.channels[index])};
  };
  std::vector<NamedTrace> signals{channel(0, count == 1 ? "" : " (Y)")};
  AnalogRun difference;
  if (count == 3) {
    signals.insert(signals.end(), {channel(1, " (Pb)"), channel(2, " (Pr)")});
  } else if (count == 2) {
    signals.push_back(channel(1, " (C)"));
    difference = first_minus_second(record);
    if (is_differential(Trace(difference), signals[1].trace))
      signals = {{fmt::format("AIN{}", fmt::join(record.pins, " − AIN")), Trace(difference)}};
  }
  return Markup("<div class=row>{}</div>\n", scope_row(signals));
}

}  // namespace advsim::html
