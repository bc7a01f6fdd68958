#include "advsim/stimuli/hdmi/tmds/driver.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim {

namespace {

constexpr int period_bits = hdmi::character_bits;
constexpr int half_period_bits = period_bits / 2;
constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max() / (2 * period_bits);

}  // namespace

void check_tmds_clock(const std::string& what, Clock clock) {
  if (clock.hertz() >= 1e6 && clock.hertz() <= 1e9) return;
  throw InputError(what, fmt::format("a TMDS clock of {:.9g} Hz is out of range: it must be from 1 "
                                     "to 1000 MHz, as in 74.25MHz",
                                     clock.hertz()));
}

TmdsDriver::TmdsDriver(const TmdsFaults& faults)
    : skew_(faults.lane_skew), errors_(faults.bit_error_rate, faults.seed) {
  for (const int bits : skew_) {
    if (bits >= 0 && bits <= most_lane_skew) continue;
    throw InputError(
        fmt::format("a lane's skew is from 0 to {} bits, not {}", most_lane_skew, bits));
  }
}

void TmdsDriver::set_run_length(std::int64_t words) {
  run_length_ = std::max<std::int64_t>(words, 1);
  plan_run();
}

void TmdsDriver::start(Clock clock, Time origin, std::int64_t first) {
  run_ = {clock, origin, first, {}};
  first_ = first;
  end_ = endless;
  plan_run();
  if (level_ == Level::tlm) return;
  bit_clock_ = Clock(clock.numerator() * period_bits, clock.denominator());
  tick_ = first * period_bits - half_period_bits;
  plan_tick();
}

void TmdsDriver::stop_at(Time time) {
  end_ = std::clamp(run_.clock.edges_before(time - run_.origin), drawn(), end_);
  plan_run();
}

void TmdsDriver::advance_to(Time time, TmdsSupply& supply) {
  while (next_event() != never && next_event() <= time) {
    if (run_due_ <= tick_due_) {
      finish_run(supply);
    } else {
      do_tick(supply);
    }
  }
}

void TmdsDriver::draw_to(std::int64_t end, TmdsSupply& supply) {
  const std::size_t before = run_.words.size();
  run_.words.reserve(run_end_ - run_.first);
  supply.append(run_.words, end - drawn());
  errors_.apply(run_.words.data() + before, run_.words.size() - before);
  for (const TmdsErrorBurst& burst : error_bursts_) burst.apply(run_, before);
  if (drawn() == end) return;
  end_ = drawn();
  dry_since_ = run_.time_of(end_ - run_.first);
  plan_run();
}

void TmdsDriver::plan_run() {
  const std::int64_t length = std::min(run_length_, run_.clock.edges_before(longest_tmds_run));
  run_end_ = std::clamp(run_.first + length, drawn(), end_);
  run_due_ = run_end_ == run_.first ? never : run_.time_of(run_end_ - run_.first - 1);
}

void TmdsDriver::finish_run(TmdsSupply& supply) {
  draw_to(run_end_, supply);
  const auto over = [this](const TmdsErrorBurst& burst) { return burst.end <= run_due_; };
  if (run_due_ != never) {
    error_bursts_.erase(std::remove_if(error_bursts_.begin(), error_bursts_.end(), over),
                        error_bursts_.end());
  }
  TmdsRun run = std::exchange(run_, {run_.clock, run_.origin, drawn(), {}});
  if (!run.words.empty()) runs.push(std::move(run));
  plan_run();
}

void TmdsDriver::plan_tick() {
  const bool done = tick_ > end_ * period_bits + most_lane_skew;
  const Time offset = tick_ < 0 ? -bit_clock_.edge(-tick_) : bit_clock_.edge(tick_);
  tick_due_ = done ? never : run_.origin + offset;
}

bool TmdsDriver::carries(std::int64_t bit) const {
  return bit >= first_ * period_bits && bit < end_ * period_bits;
}

void TmdsDriver::do_tick(TmdsSupply& supply) {
  const std::int64_t phase = (tick_ + period_bits) % period_bits;
  if (phase == half_period_bits && drawn() < end_) {
    const std::int64_t edge = drawn();
    draw_to(edge + 1, supply);
    if (edge < end_) signals_.word = recent_[edge % recent_.size()] = run_.words.back();
  }
  signals_.clock = carries(tick_) && phase < half_period_bits;

  if (level_ == Level::pins) {
    signals_.pins = {signals_.clock, carries(tick_) && !signals_.clock};
    for (int lane = 0; lane < 3; ++lane) {
      const std::int64_t bit = tick_ - skew_[lane];
      if (!carries(bit)) continue;
      const std::uint32_t word = recent_[bit / period_bits % recent_.size()];
      const bool high = (hdmi::character_of(word, lane) >> bit % period_bits & 1) != 0;
      signals_.pins[2 * lane + (high ? 2 : 3)] = true;
    }
  }
  tick_ += level_ == Level::pins ? 1 : half_period_bits;
  plan_tick();
}

}  // namespace advsim
