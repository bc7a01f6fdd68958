#include "advsim/stimuli/hdmi/mhl/waker.hpp"

#include <fmt/core.h>

#include "advsim/stimuli/hdmi/mhl/findings.hpp"

namespace advsim::mhl {

namespace {

constexpr std::size_t wake_phases = timing::cbus::wake_sequence.size();
constexpr std::size_t all_phases = wake_phases + 1 + 2 * timing::cbus::most_discovery_pulses;

}  // namespace

void Waker::start(Time now, bool level) {
  phases_ = 0;
  due_ = level ? never : now + options_.settle;
}

bool Waker::edge(Time now, bool level) {
  if (phases_ != 0 && (!level || drives_high())) return false;
  if (phases_ > wake_phases + 1) {
    stop();
    return true;
  }
  start(now, level);
  return false;
}

void Waker::step(Time now, bool level, Outbox<Finding>& findings) {
  if (due_ > now) return;
  // The sink took its 1 kohm away under a high, which left no edge.
  if (!drives_high() && level) return start(now, level);
  if (phases_ == all_phases) {
    findings.push(rules::source_not_discovered(
        now, fmt::format("no sink connected after {} discovery pulses, so the source starts again",
                         timing::cbus::most_discovery_pulses)));
    return start(now, level);
  }
  const std::size_t phase = phases_++;
  if (phase < wake_phases) {
    const bool gap = timing::cbus::wake_sequence[phase] == &timing::cbus::wake_long;
    due_ = now + (gap ? options_.wake_long : options_.wake_short);
  } else if (phase == wake_phases) {
    due_ = now + options_.wake_to_discovery;
  } else {
    due_ = now + (drives_high() ? options_.discovery_high : options_.discovery_low);
  }
}

}  // namespace advsim::mhl
