#include "tests/stimuli/hdmi/bench.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace advsim::test {

void Link::add(Time now, const TmdsRun& run) {
  for (std::size_t i = 0; i < run.words.size(); ++i) times.push_back(run.time_of(i));
  words.insert(words.end(), run.words.begin(), run.words.end());
  if (run.words.empty() || now < times.back() || now > run.time_of(0) + longest_tmds_run) {
    throw std::runtime_error("a run is empty, early or late at " + format_time(now));
  }
}

Words Link::between(Time from, Time to) const {
  const auto at = [this](Time time) {
    return words.begin() + (std::lower_bound(times.begin(), times.end(), time) - times.begin());
  };
  return {at(from), at(to)};
}

std::vector<std::size_t> Link::bursts() const {
  std::vector<std::size_t> firsts;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (i == 0 || times[i] - times[i - 1] > microseconds(2)) firsts.push_back(i);
  }
  return firsts;
}

Bench& Bench::run_to(Time time) {
  for (Time now = -1; now < time;) {
    now = std::min(time, source.next_event());
    source.advance_to(now, {&edid});
    source.runs.drain([&](const TmdsRun& run) { link.add(now, run); });
    source.records.drain([&](const I2cRecord& record) { ddc.push_back(record); });
    source.findings.drain([&](const Finding& finding) { findings.add(finding); });
  }
  return *this;
}

std::vector<std::string> Bench::ids() const {
  std::vector<std::string> found;
  for (const Finding& finding : findings.all()) found.push_back(finding.id);
  return found;
}

HdmiSourceOptions at_once(const std::string& mode, HdmiFormat format) {
  HdmiSourceOptions options;
  options.mode = parse_hdmi_mode(mode);
  options.format = format;
  options.wait_for_hot_plug = false;
  return options;
}

Words frames_of(HdmiSource source, int frames) {
  const Time end = source.mode().frame_clock().edge(frames);
  source.unplug(end);
  source.advance_to(end);
  Words words;
  source.runs.drain(
      [&](const TmdsRun& run) { words.insert(words.end(), run.words.begin(), run.words.end()); });
  return words;
}

Words words_in(const std::string& bytes) {
  Words words(bytes.size() / 4);
  std::memcpy(words.data(), bytes.data(), 4 * words.size());
  return words;
}

}  // namespace advsim::test
