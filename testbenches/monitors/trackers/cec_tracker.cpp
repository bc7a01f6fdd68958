#include "advsim/testbenches/monitors/trackers/cec_tracker.hpp"

#include <fmt/format.h>

#include <utility>

#include "advsim/models/protocols/cec/frame.hpp"

namespace advsim::track {

std::optional<Entry> CecTracker::edge(Time now, bool level) {
  const Time fell_at = std::exchange(fell_at_, level ? never : now);
  if (!level || fell_at == never) return std::nullopt;
  const Time low = now - fell_at;
  if (low < timing::cec::error_low.at(Corner::min))
    return began_at_ == never ? std::nullopt : take_bit(low < timing::cec::sample.at(Corner::typ));

  // An error signal looks like a start bit, and has no bits after it.
  std::optional<Entry> cut;
  if (began_at_ != never && (place_ != 0 || !frame_.empty())) cut = end_frame("cut short");
  began_at_ = fell_at;
  return cut;
}

std::optional<Entry> CecTracker::take_bit(bool one) {
  bits_ = bits_ << 1 | unsigned{one};
  if (++place_ < cec::bits_per_block) return std::nullopt;
  place_ = 0;
  frame_.push_back(static_cast<std::uint8_t>(bits_ >> 2));
  const bool taken = one == (cec::destination_of(frame_[0]) == cec::broadcast);
  if (!taken) return end_frame("NACK");
  if ((bits_ & 2) != 0) return end_frame("ACK");
  return std::nullopt;
}

Entry CecTracker::end_frame(std::string_view how) {
  place_ = 0;
  const std::vector<std::uint8_t> frame = std::exchange(frame_, {});
  return {std::exchange(began_at_, never), fmt::format("{:02x}  {}", fmt::join(frame, ":"), how)};
}

}  // namespace advsim::track
