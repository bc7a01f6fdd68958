#include "advsim/models/adv728x/sdp/sdp.hpp"

namespace advsim {

void Sdp::advance_to(Time now) {
  for (Time time = next_event(); time <= now; time = next_event()) {
    const CoreSettings& settings = settings_.at(time);
    if (!settings.powered) decoder_.reset();
    if (settings.in_reset) last_locked_.reset();
  }
}

void Sdp::put(Time now, const AdcRun& run) {
  advance_to(now);
  const CoreSettings& settings = settings_.current();
  if (!settings.powered) return;
  if (!decoder_ || !decoder_->continues_with(run)) decoder_.emplace(run.first, last_locked_);

  const Time acts_at = now + crystal.edge(1);
  decoder_->append(run, settings.registers);
  while (decoder_->line_ready()) {
    lines.push(decoder_->next(settings.registers, now, acts_at, clock_, clamp));
    status.push({acts_at, decoder_->status()});
  }
  last_locked_ = decoder_->last_locked();
}

}  // namespace advsim
