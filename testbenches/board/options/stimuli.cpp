#include "advsim/testbenches/board/options/stimuli.hpp"

#include "advsim/models/core/fault_text.hpp"

namespace advsim {

Stimulus stimulus_of(const Fault& fault) {
  if (fault.kind == FaultKind::unplug) return {to_string(fault), fault.time};
  return {to_string(fault), fault.time, fault.kind, fault.duration};
}

std::vector<Stimulus> read_stimuli(const command::Arguments& arguments, std::uint64_t seed) {
  std::vector<Stimulus> stimuli;
  for (const std::string& text : arguments.all("fault"))
    stimuli.push_back(stimulus_of(parse_fault(text, seed)));
  for (const std::string name : {"unplug", "plug", "change-mode", "cec-send"}) {
    for (const std::string& value : arguments.all(name)) {
      const Time time = command::parse_time(name, value.substr(0, value.find('=')));
      stimuli.push_back({std::string(name).append(" ").append(value), time});
    }
  }
  return stimuli;
}

}  // namespace advsim
