#include "advsim/models/protocols/spi/input_checker.hpp"

#include <algorithm>

#include "advsim/models/protocols/spi/timing.hpp"

namespace advsim::spi {

void InputChecker::selected(Time now, Outbox<Finding>& findings) {
  if (rose_at_ != never) judge_.check(timing::spi::t11, now, {now - rose_at_}, findings);
  frame_ = {};
  frame_.fell_at = now;
}

void InputChecker::clocked(Time now, bool leading) {
  if (leading && frame_.cycles++ > 0) {
    const Time period = now - frame_.edges[0].last;
    if (period < frame_.period.margin) frame_.period = {period, now, period, period};
    // A master may pause between bytes.
    if (frame_.cycles % 8 != 1) {
      const Time first_half = frame_.edges[1].last - frame_.edges[0].last;
      const Time shorter = std::min(first_half, period - first_half);
      const Time margin = shorter - timing::spi::t12.at(Corner::min, period);
      if (margin < frame_.duty.margin) frame_.duty = {margin, now, shorter, period};
    }
  }
  Edges& edges = frame_.edges[leading ? 0 : 1];
  edges.first = std::min(edges.first, now);
  edges.last = now;
  if (frame_.mosi_changed_at == never) return;
  const Time setup = now - frame_.mosi_changed_at;
  if (setup < edges.setup.margin) edges.setup = {setup, now, setup, 0};
}

// With a setup time of 0, data that comes late is a change within the hold time.
void InputChecker::mosi_changed(Time now) {
  frame_.mosi_changed_at = now;
  for (Edges& edges : frame_.edges) {
    if (edges.last == never) continue;
    const Time held = now - edges.last;
    if (held < edges.hold.margin) edges.hold = {held, now, held, 0};
  }
}

void InputChecker::deselected(Time now, std::optional<SpiMode> mode, Outbox<Finding>& findings) {
  rose_at_ = now;
  const auto judge = [&](const TimingRow& row, const Worst& worst) {
    if (worst.margin != never)
      judge_.check(row, worst.time, {worst.measured, worst.period}, findings);
  };
  judge(timing::spi::period, frame_.period);
  judge(timing::spi::t12, frame_.duty);
  if (!mode) return;
  const Edges& active = frame_.edges[mode->cpha];
  if (active.first == never) return;
  judge_.check(timing::spi::t9, active.first, {active.first - frame_.fell_at}, findings);
  judge_.check(timing::spi::t10, now, {now - active.last}, findings);
  judge(mode->samples_on_rise() ? timing::spi::t13 : timing::spi::t17, active.setup);
  judge(mode->samples_on_rise() ? timing::spi::t14 : timing::spi::t18, active.hold);
}

}  // namespace advsim::spi
