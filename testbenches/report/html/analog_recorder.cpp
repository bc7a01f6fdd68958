#include "advsim/testbenches/report/html/analog_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace advsim::html {

namespace {

constexpr Time stretch_length = milliseconds(24);
/// After a stretch, by when every pin's last run of it has come.
constexpr Time stretch_grace = microseconds(500);

/// In how many of its milliseconds the signal swings like video.
int busy_milliseconds(const AnalogRun& run) {
  constexpr std::size_t stride = 17;
  const auto chunk = static_cast<std::size_t>(run.clock.hertz() / 1000);
  int busy = 0;
  for (std::size_t from = 0; chunk != 0 && from + chunk <= run.volts.size(); from += chunk) {
    std::size_t i = from;
    while (i < from + chunk && !(std::abs(run.volts[i] - run.volts[from]) > 0.05F)) i += stride;
    if (i < from + chunk) ++busy;
  }
  return busy;
}

}  // namespace

void AnalogRecorder::join(const std::vector<int>& pins) {
  Input& input = inputs_.emplace_back();
  input.best.pins = pins;
  input.open.resize(pins.size());
}

void AnalogRecorder::put(int pin, const AnalogRun& run) {
  for (Input& input : inputs_) {
    const std::vector<int>& pins = input.best.pins;
    const auto place = std::find(pins.begin(), pins.end(), pin);
    if (place != pins.end()) return record(input, place - pins.begin(), run);
  }
  join({pin});
  record(inputs_.back(), 0, run);
}

void AnalogRecorder::record(Input& input, std::size_t channel, const AnalogRun& run) {
  const Time time = run.clock.edge(run.first);
  while (time >= input.start + stretch_length + stretch_grace) {
    close(input);
    input.start = std::max(milliseconds(40), 2 * input.start);
  }
  if (time + longest_analog_run < input.start) return;

  AnalogRun& kept = input.open[channel];
  if (kept.clock != run.clock) kept.volts.clear();
  kept.clock = run.clock;
  kept.first = run.clock.edges_before(input.start);
  const std::int64_t end = run.clock.edges_before(input.start + stretch_length);
  const std::int64_t from = std::max(run.first, kept.first);
  const std::int64_t to = std::min(run.first + static_cast<std::int64_t>(run.volts.size()), end);
  if (from >= to) return;
  kept.volts.reserve(end - kept.first + 1);
  kept.volts.resize(from - kept.first);  // Time that no run covers is at 0 V.
  kept.volts.insert(kept.volts.end(), run.volts.begin() + (from - run.first),
                    run.volts.begin() + (to - run.first));
}

void AnalogRecorder::close(Input& input) {
  const int score = busy_milliseconds(input.open.front());
  if (score > 0 && score >= input.best_score) {
    input.best_score = score;
    input.best.channels.resize(input.open.size());
    std::swap(input.best.channels, input.open);
  }
  for (AnalogRun& run : input.open) run.volts.clear();
}

std::vector<AnalogRecord> AnalogRecorder::take() {
  std::vector<AnalogRecord> records;
  for (Input& input : inputs_) {
    close(input);
    if (input.best_score == 0) continue;
    const std::size_t length = input.best.channels.front().volts.size();
    for (AnalogRun& run : input.best.channels) {
      run.volts.resize(length);
      // A file of floats may hold anything.
      for (float& volts : run.volts) volts = volts > -10 ? std::min(volts, 10.0F) : -10;
    }
    records.push_back(std::move(input.best));
  }
  inputs_.clear();
  std::sort(records.begin(), records.end(),
            [](const AnalogRecord& a, const AnalogRecord& b) { return a.pins < b.pins; });
  return records;
}

}  // namespace advsim::html
