#include "advsim/testbenches/receivers/i2s/receiver.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/receivers/i2s/findings.hpp"

namespace advsim {

namespace {

constexpr int losses_to_report = 3;

// The last rate is a candidate too, so that an odd one does not flicker from block to block.
int snap_rate(double measured, int last) {
  for (const int rate : {32'000, 44'100, 48'000, 88'200, 96'000, 176'400, 192'000, last}) {
    if (std::abs(measured - rate) <= rate * 0.005) return rate;
  }
  return static_cast<int>(std::clamp(std::round(measured), 1.0, 1e9));
}

// Less than the step between any two standard rates.
bool nearly_equal(Time time, Time period) { return std::abs(time - period) <= period / 25; }

}  // namespace

I2sReceiver::I2sReceiver(const I2sFormat& format) : format_(format) {
  if (format.width < 1 || format.width > i2s_slot_bits) {
    throw InputError(fmt::format("an I2S sample width of {} is outside 1 to 32", format.width));
  }
}

void I2sReceiver::put(const I2sRun& run) {
  if (run.slots < 2) throw InputError("an I2sRun needs at least 2 slots in a frame");
  const LineClock clock = run.sclk();
  for (int i = 0; i < static_cast<int>(run.words.size()); ++i) {
    take_slot({clock.at(i * i2s_slot_bits + 1), run.lrclk(i), run.words[i], i2s_slot_bits});
  }
}

void I2sReceiver::put(const Stamped<I2sBus>& change) {
  if (const auto slot = sampler_.put(change.time, change.value)) take_slot(*slot);
}

void I2sReceiver::advance_to(Time now) {
  if (open_due_ <= now) close_block();
  while (!blocks_.empty() && blocks_.next_due() <= now) blocks.push(blocks_.pop().value);
  while (!findings_.empty() && findings_.next_due() <= now) findings.push(findings_.pop().value);
}

void I2sReceiver::take_slot(const I2sSlot& slot) {
  if (last_stamp_ && slot.stamp - *last_stamp_ > i2s_pause) {
    frame_.clear();
    joined_late_ = format_reported_ = false;
    losses_ = 0;
  }
  last_stamp_ = slot.stamp;
  const bool after_lrclk_edge = std::exchange(last_lrclk_, slot.lrclk) != slot.lrclk;
  if (slot.clocks != i2s_slot_bits) {
    lose_framing(slot.stamp, fmt::format("a slot had {} clocks, not 32", slot.clocks));
    return;
  }

  if (!frame_.empty()) {
    const bool first_level = slot.lrclk == frame_[0].lrclk;
    if (half_ == 0 && !first_level) half_ = frame_.size();
    const bool stereo = half_ == 1 && format_.tdm != true;
    const bool tdm = half_ == i2s_tdm_slots / 2 && format_.tdm != false;
    if (half_ == 0 ? frame_.size() == i2s_tdm_slots / 2 : first_level || !(stereo || tdm)) {
      lose_framing(slot.stamp,
                   fmt::format("half a frame did not have {} clocks",
                               !format_.tdm ? "32 or 128" : (*format_.tdm ? "128" : "32")));
    }
  }
  if (frame_.empty()) {
    half_ = 0;
    if (joined_late_ && !after_lrclk_edge) return;
    if (format_.justification || joined_late_) {
      const bool starts_high =
          format_.justification.value_or(I2sJustification::i2s) != I2sJustification::i2s;
      if (slot.lrclk != starts_high) return;
    }
  }
  frame_.push_back(slot);
  if (frame_.size() == 2 * half_) take_frame();
}

// Joining a running stream may cost a slot and then a frame. Only a further loss is a fault, or one
// that follows a good frame.
void I2sReceiver::lose_framing(Time time, const std::string& cause) {
  frame_.clear();
  joined_late_ = true;
  if (losses_ == losses_to_report || ++losses_ < losses_to_report) return;
  findings_.push(time + latency,
                 rules::i2s_rx_framing(time, cause, "give both ends the same I2S format"));
}

std::int32_t I2sReceiver::sample_of(const I2sSlot& slot, I2sJustification justification) {
  if (justification == I2sJustification::right) {
    return static_cast<std::int32_t>(slot.bits << (i2s_slot_bits - format_.width));
  }
  const bool delayed = justification == I2sJustification::i2s;
  const std::uint32_t padding = delayed ? 0x8000'007F : 0x0000'00FF;
  if ((slot.bits & padding) != 0 && !std::exchange(format_reported_, true)) {
    findings_.push(slot.stamp + latency,
                   rules::i2s_rx_format(
                       slot.stamp,
                       fmt::format("the slot 0x{:08X} does not hold a 24-bit {} sample", slot.bits,
                                   delayed ? "I2S" : "left-justified"),
                       "tell the receiver the format; it cannot detect right-justified audio"));
  }
  return static_cast<std::int32_t>(delayed ? slot.bits << 1 : slot.bits);
}

void I2sReceiver::take_frame() {
  const Time stamp = frame_[0].stamp;
  const Time period = 2 * (frame_[half_].stamp - stamp);
  const int channels = static_cast<int>(frame_.size());
  if (channels != open_.channels || !nearly_equal(period, last_period_) ||
      !nearly_equal(stamp - last_frame_, last_period_)) {
    close_block();
  }
  if (open_.samples.empty()) {
    open_.time = stamp - period / (channels * i2s_slot_bits);
    open_.channels = channels;
    first_stamp_ = stamp;
  }

  const I2sJustification justification = format_.justification.value_or(
      frame_[0].lrclk ? I2sJustification::left : I2sJustification::i2s);
  for (const I2sSlot& slot : frame_) open_.samples.push_back(sample_of(slot, justification));
  last_frame_ = stamp;
  last_period_ = period;
  open_due_ = stamp + latency;
  losses_ = losses_to_report - 1;
  frame_.clear();
  if (static_cast<int>(open_.samples.size()) == block_frames * channels) close_block();
}

void I2sReceiver::close_block() {
  if (open_.samples.empty()) return;
  const double frames = static_cast<double>(open_.samples.size()) / open_.channels;
  const Time span = std::max<Time>(last_frame_ + last_period_ - first_stamp_, 1);
  open_.sample_rate = rate_ = snap_rate(frames / to_seconds(span), rate_);
  blocks_.push(std::exchange(open_due_, never), std::exchange(open_, {}));
}

}  // namespace advsim
