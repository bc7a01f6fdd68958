#include "advsim/models/adv7480/audio/pll.hpp"

#include <cmath>

namespace advsim::audio {

namespace {

constexpr int cycles_per_frame = 128;
constexpr Time shortest_baseline = microseconds(200);
constexpr Time baseline_renewal = milliseconds(10);
constexpr double tracking_range = 0.005;
constexpr double largest_phase_step = 0.02;  // Of a run.
constexpr std::size_t most_waiting = 8;

double clocks_per_cycle(const Acr& acr) { return static_cast<double>(acr.cts) / acr.n; }

}  // namespace

void Pll::observe(Time time, std::int64_t clocks) {
  if (latest_ && clocks < latest_->clocks) lose_tmds_clock();
  const Count count{time, clocks};
  if (!latest_) older_ = newer_ = count;
  if (time - newer_.time >= baseline_renewal) {
    older_ = newer_;
    newer_ = count;
  }
  latest_ = count;
}

void Pll::lose_tmds_clock() {
  unlock();
  latest_.reset();
}

std::optional<double> Pll::tmds_period() const {
  if (!latest_ || latest_->time - older_.time < shortest_baseline) return std::nullopt;
  if (latest_->clocks == older_.clocks) return std::nullopt;
  return static_cast<double>(latest_->time - older_.time) /
         static_cast<double>(latest_->clocks - older_.clocks);
}

std::optional<double> Pll::rate_of(const Acr& acr) const {
  const std::optional<double> period = tmds_period();
  if (!period) return std::nullopt;
  if (acr.n == 0 || acr.cts == 0) return 0;
  return static_cast<double>(seconds(1)) / (*period * cycles_per_frame * clocks_per_cycle(acr));
}

void Pll::put(const Acr& acr) {
  if (!in_range(rate_of(acr).value_or(0))) {
    unlock();
    return;
  }
  if (last_ && std::abs(clocks_per_cycle(acr) / clocks_per_cycle(*last_) - 1) > tracking_range) {
    unlock();
  }
  agreed_ = last_.has_value();
  last_ = acr;
  if (!locked_) {
    current_ = acr;
    return;
  }
  if (waiting_.size() == most_waiting) waiting_.pop_front();
  waiting_.push_back(acr);
}

void Pll::lock(Time time) {
  const double period = tmds_period().value();
  const Count latest = latest_.value();
  locked_ = true;
  current_began_ = latest.clocks + std::llround(static_cast<double>(time - latest.time) / period);
  cycles_ = 0;
  end_ = time;
  length_ = std::llround(run_length(current_));
}

void Pll::unlock() {
  locked_ = false;
  agreed_ = false;
  last_.reset();
  waiting_.clear();
}

double Pll::run_length(const Acr& acr) const {
  return tmds_period().value_or(0) * clocks_per_cycle(acr) * cycles_per_frame * AudioRun::size;
}

Time Pll::end_of_next_run() {
  if (locked_ && latest_) {
    for (cycles_ += cycles_per_frame * AudioRun::size; cycles_ >= current_.n;) {
      cycles_ -= current_.n;
      current_began_ += current_.cts;
      if (waiting_.empty()) continue;
      current_ = waiting_.front();
      waiting_.pop_front();
    }
    const double clocks_ahead = static_cast<double>(current_began_ - latest_->clocks) +
                                cycles_ * clocks_per_cycle(current_);
    const double length =
        static_cast<double>(latest_->time - end_) + clocks_ahead * tmds_period().value_or(0);
    const double nominal = run_length(current_);
    if (in_range(rate_of(current_).value_or(0)) &&
        std::abs(length - nominal) <= nominal * largest_phase_step) {
      length_ = std::llround(length);
    } else {
      unlock();
    }
  }
  return end_ += length_;
}

}  // namespace advsim::audio
