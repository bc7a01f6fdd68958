#include "advsim/testbenches/board/adv728x_setup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/common/faults.hpp"
#include "advsim/models/core/fault_schedule.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"

namespace advsim {

namespace {

/// Such a part takes YPbPr only through the manual mux: Y on AIN3, Pb on AIN4, Pr on AIN2.
bool muxes_by_hand(Part part, int channels) {
  return channels == 3 && part_info(part).analog_inputs == 4;
}

}  // namespace

void Adv728xSetup::plug(AnalogSource source, int first_pin) {
  std::vector<int> pins{first_pin, first_pin + 1, first_pin + 2};
  if (muxes_by_hand(part, source.channels())) pins = {first_pin, 4, 2};
  pins.resize(source.channels());

  std::vector<int> taken;
  for (const BoardInput& input : inputs)
    taken.insert(taken.end(), input.pins.begin(), input.pins.end());
  for (const int pin : pins) {
    require_ain(part, pin);
    if (std::count(taken.begin(), taken.end(), pin) != 0) {
      throw InputError(fmt::format("two signals are wired to AIN{}", pin));
    }
    taken.push_back(pin);
  }
  inputs.push_back({std::move(source), std::move(pins)});
}

void Adv728xSetup::inject(const Fault& fault) {
  if (fault.kind == FaultKind::unplug) return unplug_inputs(inputs, fault);
  require_adv728x_fault(part, fault);
  faults.push_back(fault);
}

void unplug_inputs(std::vector<BoardInput>& inputs, const Fault& fault) {
  check_fault(fault);
  if (inputs.empty()) refuse_fault(fault, "no source is plugged in");
  for (BoardInput& input : inputs) {
    input.source.unplug(fault.time);
    if (fault.duration != 0) input.source.plug(fault.time + fault.duration);
  }
  inputs[0].source.findings.push(
      strike_note(fault, fault.time, "the analog cables are to be pulled at this time"));
}

std::string builtin_for(SignalFormat format, int first_pin) {
  const char* stem = "ypbpr";
  if (format == SignalFormat::cvbs) stem = "cvbs";
  if (format == SignalFormat::yc) stem = "yc";
  if (format == SignalFormat::differential || format == SignalFormat::pseudo_differential)
    stem = "cvbs-diff";
  return fmt::format("{}-ain{}", stem, first_pin);
}

SourceLevels levels_of(const EncoderSettings& settings) {
  const encoder::System system = encoder::system_for(settings);
  const bool pedestal = system.levels.black > 0;
  const bool is_525 = system.scanning.lines == 525;
  return {pedestal && is_525, pedestal && !is_525, settings.format == SignalFormat::ypbpr_betacam};
}

Adv728xSetup board_for(Part part, AnalogSource source, const EncoderSettings& settings) {
  const int pin = muxes_by_hand(part, source.channels()) ? 3 : 1;
  Adv728xSetup setup;
  setup.part = part;
  setup.plug(std::move(source), pin);
  setup.scripts =
      plan_scripts(part, {builtin_for(settings.format, pin)}, false, levels_of(settings));
  return setup;
}

}  // namespace advsim
