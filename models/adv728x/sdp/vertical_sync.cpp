#include "advsim/models/adv728x/sdp/vertical_sync.hpp"

namespace advsim::sdp {

FieldCue VerticalSync::next(const SyncSlicer& slicer, const TrackedLine& line, int slice,
                            const Registers& registers) {
  const bool flywheel = registers[user::ENVSPROC] != 0;
  FieldCue cue = FieldCue::none;
  for (int half = 0; half < 2; ++half) {
    const Place from = line.start + half * line.period / 2 + span(microseconds(7));
    broad_run_ = slicer.mean(from, span(microseconds(16))) < slice ? broad_run_ + 1 : 0;
    since_sync_ = std::min(since_sync_ + 1, long_ago);
    if (broad_run_ == 2 && since_sync_ > 64) cue = on_sync(half == 0, line.period, registers);
  }
  if (since_sync_ > (flywheel ? 3 : 1) * field_length_ + 32) strikes_left_ = 0;
  if (!locked()) return FieldCue::none;
  if (cue == FieldCue::none && flywheel && since_sync_ < field_length_ + 2)
    return FieldCue::not_yet;
  return cue;
}

FieldCue VerticalSync::on_sync(bool mid_line, Place period, const Registers& registers) {
  const int length = since_sync_ - 2;
  since_sync_ = 2;

  // Field rates in hundredths of a hertz. Half a line either way is within the measurement.
  const auto length_at = [period](int rate) { return span(seconds(200) / rate) / period; };
  const bool in_range =
      length >= length_at(registers[user::EXTEND_VS_MAX_FREQ] != 0 ? 7009 : 6625) &&
      length <= length_at(registers[user::EXTEND_VS_MIN_FREQ] != 0 ? 3951 : 4275) + 1;
  const bool one_missed = locked() && std::abs(length - 2 * field_length_) <= 4;
  if (in_range) {
    field_length_ = length;
    strikes_left_ = 2;
  } else if (!one_missed && locked()) {
    --strikes_left_;
  }

  if (interlaced()) {
    even_ = mid_line;
  } else if (!one_missed) {
    even_ = !even_;
  }
  return even_ ? FieldCue::even_begins : FieldCue::odd_begins;
}

}  // namespace advsim::sdp
