#include "advsim/stimuli/analog/encoder/scan.hpp"

#include "advsim/models/core/hash.hpp"

namespace advsim::encoder {

namespace {

constexpr bool within(int value, int first, int last) { return value >= first && value <= last; }

/// The field-sync pulse that starts half line `half` (0 is the start of line 1), if there is one.
SyncPulse field_pulse(int lines, int half) {
  const int group = lines == 625 ? 5 : 6;
  // 625-line numbering starts at the broad pulses, 525-line at the equalising pulses before them.
  const int place = (half + (lines == 625 ? group : 0)) % lines;
  if (place >= 3 * group) return SyncPulse::none;
  return place / group == 1 ? SyncPulse::broad : SyncPulse::equalising;
}

/// PAL blanks its burst so that each field's first and last have the same phase.
bool has_burst(int lines, Modulation modulation, int n, bool v_positive) {
  if (lines == 625) {
    if (within(n, 1, 5) || within(n, 311, 318) || n >= 623) return false;
    return v_positive || (n != 6 && n != 310 && n != 319 && n != 622);
  }
  if (modulation == Modulation::ntsc) return !within(n, 1, 9) && !within(n, 264, 272);
  if (within(n, 1, 10) || within(n, 263, 272)) return false;
  return v_positive || (n != 11 && n != 262 && n != 273 && n != 525);
}

}  // namespace

Scan::Scan(const System& system, const EncoderSettings& settings)
    : scanning_(system.scanning),
      modulation_(system.modulation),
      impairments_(settings.impairments),
      seed_(settings.seed),
      stretch_(100 / (100 + impairments_.line_rate_percent)) {}

Scan::Field Scan::field() const {
  const bool second = fields_ % 2 == 1 && !impairments_.non_interlaced;
  if (scanning_.lines == 525) return second ? Field{263, 525, 525} : Field{1, 262, 262};
  return second ? Field{313, 622, 625} : Field{1, impairments_.non_interlaced ? 309 : 310, 312};
}

int Scan::number_at(int position) const {
  const Field lines = field();
  const int number = lines.first + position;
  if (number > lines.bottom + impairments_.extra_lines) return number - impairments_.extra_lines;
  return number <= lines.bottom ? number : 0;
}

void Scan::describe(ScanLine& line) const {
  const int n = line.number;
  const bool is_625 = scanning_.lines == 625;
  if (n != 0) {
    const SyncPulse first = field_pulse(scanning_.lines, 2 * (n - 1));
    if (first != SyncPulse::none) line.first_pulse = first;
    line.middle_pulse = field_pulse(scanning_.lines, 2 * n - 1);
  }
  // In 288p, line 310 leads into line 1's field sync as line 623 otherwise does.
  if (is_625 && impairments_.non_interlaced && n == 310) line.middle_pulse = SyncPulse::equalising;

  const int rows = scanning_.picture.height / 2;
  const int second_top = is_625 ? 336 : 286;
  if (within(n, 23, 22 + rows)) line.row = 2 * (n - 23);
  if (within(n, second_top, second_top + rows - 1)) line.row = 2 * (n - second_top) + 1;
  line.active = line.row >= 0 || n == 0 || (!is_625 && (n == 22 || n == 263 || n == 285));
  line.v_positive = line.count % 2 == 0;
  line.burst = has_burst(scanning_.lines, modulation_, n, line.v_positive);
}

double Scan::steady_start() const {
  return static_cast<double>(lines_ * scanning_.line_samples) * stretch_ +
         static_cast<double>(head_switches_) * impairments_.head_switch_us * samples_per_us;
}

double Scan::jitter() const {
  if (lines_ == 0) return 0;  // Its 0H is time 0.
  const double draw = static_cast<double>(keyed_random(seed_, lines_) >> 11) * 0x1p-52 - 1;
  return draw * impairments_.jitter_us * samples_per_us;
}

ScanLine Scan::next() {
  ScanLine line;
  line.count = lines_;
  line.field = fields_;
  line.number = number_at(position_);
  line.starts_field = position_ == 0;
  describe(line);
  line.stretch = stretch_;
  line.start = steady_start() + jitter();

  const Field lines = field();
  const int last_but_tail = lines.bottom - lines.first + impairments_.extra_lines;
  if (position_ == last_but_tail - impairments_.head_switch_lines) ++head_switches_;
  ++lines_;
  if (++position_ > last_but_tail + lines.last - lines.bottom) {
    position_ = 0;
    ++fields_;
  }
  line.length = steady_start() + jitter() - line.start;
  line.steady_end = sample_clock.edge(static_cast<std::int64_t>(steady_start()));
  return line;
}

}  // namespace advsim::encoder
