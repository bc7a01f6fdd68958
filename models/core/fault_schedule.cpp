#include "advsim/models/core/fault_schedule.hpp"

#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/findings.hpp"

namespace advsim {

Finding strike_note(const Fault& fault, Time time, const std::string& effect) {
  const std::string name = to_string(fault);
  return rules::fault_injected(time, name + ": " + effect, {}, name);
}

std::uint32_t Strike::pick_bits(int count, int width) const {
  std::uint32_t mask = 0;
  for (int draw = 1; __builtin_popcount(mask) < count; ++draw) mask |= 1U << pick(width, draw);
  return mask;
}

void FaultSchedule::add(const Fault& fault) {
  check_fault(fault);
  // A change of length rewrites a packet's codes, so it must come before any damage to them.
  const bool reshapes = fault.kind == FaultKind::short_line || fault.kind == FaultKind::long_line ||
                        fault.kind == FaultKind::missing_frame_end;
  entries_.insert(reshapes ? entries_.begin() : entries_.end(), {fault});
  first_ = std::min(first_, fault.time);
}

Strike FaultSchedule::strike_of(const Fault& fault, Time time, int index) {
  const std::uint64_t seed = keyed_random(fault.seed, static_cast<int>(fault.kind));
  return {fault.kind, amount_of(fault), keyed_random(keyed_random(seed, time), index)};
}

}  // namespace advsim
