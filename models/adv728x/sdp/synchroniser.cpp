#include "advsim/models/adv728x/sdp/synchroniser.hpp"

#include <array>
#include <tuple>

namespace advsim::sdp {

Synchroniser::Synchroniser(std::int64_t first_sample, std::optional<ColourStandard> last_locked)
    // A line in, since the search looks half a line back.
    : tracker_((first_sample << place_bits) + scan_625.period(), scan_625.period()),
      last_locked_(last_locked) {}

void Synchroniser::input_changed() {
  tracker_.unlock();
  vertical_ = {};
}

InputLine Synchroniser::next(Carrier carrier, const Registers& registers, SdpStatus& status) {
  InputLine line;
  line.timing = tracker_.next(slicer_, noise(), registers[user::ENHSPLL] != 0);
  std::tie(line.lowest, line.highest) = slicer_.extremes(line.timing.start, line.timing.period);

  // A short dropout leaves the vertical count running.
  lines_without_sync_ = tracker_.locked() ? 0 : std::min(lines_without_sync_ + 1, 32);
  if (lines_without_sync_ == 32) vertical_ = {};
  const int slice = tracker_.locked() ? tracker_.slice_level() : 0;
  const FieldCue cue = vertical_.next(slicer_, line.timing, slice, registers);

  status.standard = choose_standard(carrier, registers);
  const Scan& scan = standard_of(status.standard).scan;
  const bool raster_matches = vertical_.locked() && vertical_.is_625() == scan.is_625();
  line.cue = raster_matches ? cue : FieldCue::none;
  line.quiet = line.timing.levels && vertical_.in_quiet_part();
  if (line.timing.levels && vertical_.lines_into_field() <= 22) {
    rovi_.look_for_pulses(slicer_, line.timing, *line.timing.levels);
  }

  constexpr int longest_field = 420;
  line.field_ends = cue == FieldCue::odd_begins || cue == FieldCue::even_begins ||
                    ++lines_in_field_ > longest_field;
  if (line.field_ends) {
    lines_in_field_ = 0;
    rovi_.end_field(status);
  }

  judge_lock(raster_matches, registers, status);
  if (coast_lines_left_ == 0) tracker_.set_idle_period(scan.period());

  status.instant_h_lock = line.timing.found;
  status.h_lock = tracker_.locked();
  status.v_lock = vertical_.locked();
  status.input_50_hz = vertical_.is_625();
  status.output_50_hz = scan.is_625();
  status.interlaced = vertical_.locked() && vertical_.interlaced();
  status.standard_field_length = raster_matches && vertical_.standard_length();
  status.line_length_nonstandard =
      tracker_.locked() && vertical_.locked() &&
      std::abs(line.timing.period - scan.period()) > scan.period() / 1000;
  status.input_swing_mv = (line.highest - line.lowest) * 1000 / millivolts(1000);
  status.sync_noise_valid = tracker_.locked();
  status.sync_noise = tracker_.locked() ? std::min(noise(), 0x7FF) : 0;
  return line;
}

ColourStandard Synchroniser::choose_standard(Carrier carrier, const Registers& registers) const {
  if (const auto forced = forced_standard(registers)) return *forced;
  if (vertical_.locked()) return identify(vertical_.is_625(), carrier, registers);
  constexpr int coast_480i = 2;
  return last_locked_.value_or(registers[user::VS_COAST_MODE] == coast_480i ? ColourStandard::ntsc
                                                                            : ColourStandard::pal);
}

void Synchroniser::judge_lock(bool raster_matches, const Registers& registers, SdpStatus& status) {
  constexpr std::array counts{1, 2, 5, 10, 100, 500, 1000, 100'000};
  const bool raw = tracker_.locked() && (raster_matches || registers[user::SRLS] != 0) &&
                   (status.fsc_lock || registers[user::FSCLE] == 0);
  status.in_lock = in_lock_.update(raw, counts[registers[user::CIL]], counts[registers[user::COL]]);

  if (status.in_lock) {
    coast_lines_left_ = registers[user2::FL_ENABLE] != 0 ? lines_per_second / 4 : lines_per_second;
    if (raster_matches) last_locked_ = status.standard;
  } else if (coast_lines_left_ > 0) {
    --coast_lines_left_;
  }
  status.free_run = registers[user::DEF_VAL_EN] != 0 ||
                    (registers[user::DEF_VAL_AUTO_EN] != 0 && coast_lines_left_ == 0);
}

}  // namespace advsim::sdp
