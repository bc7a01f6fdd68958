#include "advsim/testbenches/board/adv728x_with_sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

Adv728xWithSources::Adv728xWithSources(Adv728xSetup& setup)
    : inputs(std::move(setup.inputs)), chip(setup.part, setup.chip) {
  for (const Fault& fault : setup.faults) chip.inject(fault);
}

void Adv728xWithSources::attach(Time now, BoardInput input) {
  for (const int pin : input.pins) require_ain(chip.control().part(), pin);
  const auto in_the_way = [&input](const BoardInput& old) {
    return std::find_first_of(old.pins.begin(), old.pins.end(), input.pins.begin(),
                              input.pins.end()) != old.pins.end();
  };
  if (now > 0) {
    // The old source hands over its samples up to the present, and the new one follows those.
    advance_to(now);
    for (BoardInput& old : inputs) {
      if (in_the_way(old)) old.source.unplug(now);
    }
    advance_to(now);
    input.source.start_at(now + 1);
  }
  inputs.erase(std::remove_if(inputs.begin(), inputs.end(), in_the_way), inputs.end());
  inputs.push_back(std::move(input));
}

void Adv728xWithSources::set_plugged(Time now, bool plugged, int pin) {
  if (now > 0) advance_to(now);  // Or a source could end its run in the past.
  bool found = false;
  for (BoardInput& input : inputs) {
    if (pin != 0 && std::count(input.pins.begin(), input.pins.end(), pin) == 0) continue;
    plugged ? input.source.plug(now) : input.source.unplug(now);
    found = true;
  }
  if (found) return;
  throw InputError(pin == 0 ? "no source is attached"
                            : fmt::format("no source is attached to AIN{}", pin));
}

void Adv728xWithSources::inject(Time now, const Fault& fault) {
  if (now > 0) advance_to(now);
  fault.kind == FaultKind::unplug ? unplug_inputs(inputs, fault) : chip.inject(fault);
}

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
      input.source.runs[channel].drain([&](const AnalogRun& run) {
        chip.put(now, input.pins[channel], run);
        if (on_samples) on_samples(input.pins[channel], run);
      });
    }
    input.source.findings.move_to(findings);
  }
  chip.findings.move_to(findings);
}

}  // namespace advsim
