#include "testbenches/board/adv728x_with_sources.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

Adv728xWithSources::Adv728xWithSources(Adv728xSetup& setup)
    : inputs(std::move(setup.inputs)), chip(setup.part, setup.chip) {}

Time Adv728xWithSources::next_event() {
  Time next = chip.next_event();
  for (const BoardInput& input : inputs) next = std::min(next, input.source.next_event());
  return next;
}

void Adv728xWithSources::advance_to(Time now) {
  chip.advance_to(now);
  for (BoardInput& input : inputs) {
    input.source.advance_to(now);
    for (std::size_t channel = 0; channel < input.pins.size(); ++channel) {
      input.source.runs[channel].drain(
          [&](const AnalogRun& run) { chip.put(now, input.pins[channel], run); });
    }
    input.source.findings.move_to(findings);
  }
  chip.findings.move_to(findings);
}

}  // namespace advsim
