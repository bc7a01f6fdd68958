#include "tests/models/adv7480/pixel_port/input_rig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tests/models/adv7480/pixel_port/rig.hpp"

namespace advsim::test {

InputRig& InputRig::run(PixelSource source, Level level, Time end) {
  source.port().watch(level);
  for (Time now = 0; now <= end; now = std::min(source.next_event(), input.next_event())) {
    source.advance_to(now);
    source.findings.drain([&](const Finding& finding) { findings.add(finding); });
    take(source.port(), now);
  }
  return *this;
}

void InputRig::take(Bt656Port& port, Time now) {
  port.lines.drain([&](const Bt656Line& line) { input.put(line); });
  port.words.drain([&](const Stamped<Bt656Bus>& edge) { input.put(edge, Level::word); });
  port.pins.drain([&](const Stamped<Bt656Bus>& edge) { input.put(edge, Level::pins); });
  input.advance_to(now);
  input.lines.drain([&](const CpLine& line) { note(line, now); });
  input.findings.drain([&](const Finding& finding) { findings.add(finding); });
}

void InputRig::note(const CpLine& line, Time now) {
  if (line.opens_field && !line.second_field && std::exchange(in_frame_, true)) ++frames;
  const std::size_t digest = Capture::digest(Bytes(line.samples.begin(), line.samples.end()));
  log.push_back(fmt::format("{}: {}..{} {} in {} {:d}{:d}{:d} {:x}", now, line.start, line.end,
                            line.frame.width, line.frame.total, line.frame.interlaced,
                            line.opens_field, line.second_field, digest));
}

std::string InputRig::complaints() const { return complaints_in(findings); }

}  // namespace advsim::test
