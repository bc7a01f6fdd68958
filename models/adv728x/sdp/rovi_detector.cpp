#include "advsim/models/adv728x/sdp/rovi_detector.hpp"

namespace advsim::sdp {

void RoviDetector::look_for_pulses(const SyncSlicer& slicer, const TrackedLine& line,
                                   const SyncLevels& levels) {
  int pseudo_syncs = 0;
  int agc_pulses = 0;
  slicer.for_each_pulse(line.start + span(microseconds(8)), line.start + span(microseconds(56)),
                        levels.tip + levels.depth() / 2, [&](const SyncPulse& pulse) {
                          ++pseudo_syncs;
                          const int after =
                              slicer.mean(pulse.edge + pulse.width + span(nanoseconds(600)),
                                          span(nanoseconds(1200)));
                          if (after > levels.porch + levels.depth() / 2) ++agc_pulses;
                        });
  // One pulse alone may be an equalising pulse.
  if (pseudo_syncs >= 2) ++pseudo_sync_lines_;
  if (agc_pulses >= 2) ++agc_lines_;
}

void RoviDetector::count_stripe(int lines) {
  if (lines == 2) ++short_stripes_;
  if (lines == 4) ++long_stripes_;
}

void RoviDetector::end_field(SdpStatus& status) {
  status.pseudo_sync = pseudo_sync_lines_ >= 2;
  status.agc_pulses = agc_lines_ >= 2;
  status.colour_stripe_type3 = long_stripes_ >= 5;
  status.colour_stripe = status.colour_stripe_type3 || short_stripes_ >= 5;
  *this = {};
}

}  // namespace advsim::sdp
