#include "advsim/models/adv7480/tmds/vertical_filter.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace advsim::tmds {

namespace {

/// One lost VSYNC spoils the measurement of two fields, and must not unlock the filter.
constexpr int fields_to_unlock = 3;
constexpr int most_half_lines = 16383;

bool make_a_picture(const FieldShape& a, const FieldShape& b) {
  if (!a.interlaced()) return a == b;
  return a.lines.total_halves == b.lines.total_halves && a.second() != b.second() &&
         a.sync_high == b.sync_high && std::abs(a.lines.height - b.lines.height) <= 1;
}

}  // namespace

bool FieldShape::operator==(const FieldShape& other) const {
  const auto members = [](const FieldShape& f) {
    return std::tie(f.lines.height, f.lines.total_halves, f.lines.front_porch_halves,
                    f.lines.sync_halves, f.lines.back_porch_halves, f.length, f.first_row,
                    f.sync_high);
  };
  return members(*this) == members(other);
}

bool VerticalFilter::on_vsync(std::int64_t clock, bool level) {
  const std::int64_t position = clock - origin_ - shape_.front_porch;
  // VSYNC is idle during the picture, whichever its polarity.
  if (!awaiting_lead_) {
    observed_.trail = position;
    observed_.edges = std::min(observed_.edges + 1, 3);
    return false;
  }
  awaiting_lead_ = false;
  Observed next;
  next.front_porch = position - (last_active_ + 1) * shape_.total();
  next.lead = position;
  next.lead_line = (clock - origin_) / shape_.total();
  next.edges = 1;
  next.sync_high = level;

  const std::optional<FieldShape> ended = measure(next);
  if (ended) judge(*ended, static_cast<int>(line_ - next.lead_line));
  previous_ = ended;
  observed_ = next;
  return true;
}

std::optional<FieldShape> VerticalFilter::measure(const Observed& next) const {
  const std::int64_t total = shape_.total();
  const std::int64_t total_halves = (4 * (next.lead - observed_.lead) + total) / (2 * total);
  if (observed_.edges != 2 || total_halves > most_half_lines ||
      observed_.front_porch > most_half_lines / 2 * total) {
    return std::nullopt;
  }
  // Progressive video is measured in whole lines, since its VSYNC may change anywhere in one.
  const int step = total_halves % 2 != 0 ? 1 : 2;
  const auto halves = [&](std::int64_t clocks) {
    return step * static_cast<int>((4 * std::max<std::int64_t>(clocks, 0) + step * total) /
                                   (2 * step * total));
  };

  FieldShape field;
  hdmi::Timing::FieldLines& lines = field.lines;
  lines.height = static_cast<int>(last_active_ - observed_.first_active + 1);
  lines.total_halves = static_cast<int>(total_halves);
  lines.front_porch_halves = halves(observed_.front_porch);
  lines.sync_halves = halves(observed_.trail - observed_.lead);
  lines.back_porch_halves = std::max(
      lines.total_halves - lines.sync_halves - 2 * lines.height - halves(next.front_porch), 0);
  field.length = static_cast<int>(next.lead_line - observed_.lead_line);
  field.first_row = static_cast<int>(observed_.first_active - observed_.lead_line);
  field.sync_high = observed_.sync_high;
  if (field.first_row < 1 || field.first_row + lines.height > field.length) return std::nullopt;
  return field;
}

void VerticalFilter::judge(const FieldShape& ended, int since_lead) {
  if (locked_) {
    if (since_vsync_ == since_lead && ended == fields_[!second_]) unconfirmed_ = 0;
    return;
  }
  if (!previous_ || !make_a_picture(*previous_, ended)) return;
  locked_ = true;
  second_ = previous_->second();
  fields_[second_] = *previous_;
  fields_[!second_] = ended;
  since_vsync_ = since_lead;
  unconfirmed_ = 0;
}

void VerticalFilter::next_line(bool was_active) {
  if (was_active) {
    if (observed_.first_active < 0) observed_.first_active = line_;
    last_active_ = line_;
    awaiting_lead_ = true;
  }
  ++line_;
  if (!locked_) return;
  if (++since_vsync_ >= fields_[second_].length) {
    since_vsync_ = 0;
    second_ = fields_[0].interlaced() && !second_;
  }
  if (row() == 0 && unconfirmed_++ == fields_to_unlock) locked_ = false;
}

}  // namespace advsim::tmds
