#include "advsim/testbenches/receivers/csi2/lane_decoder.hpp"

#include <fmt/core.h>

#include "advsim/testbenches/receivers/csi2/findings.hpp"

namespace advsim {

namespace {

constexpr PinPair lp00{false, false};
constexpr PinPair lp01{false, true};
constexpr PinPair lp10{true, false};
constexpr PinPair lp11{true, true};

// The first 1 of the sync byte is its fourth bit.
constexpr int zeros_in_sync = 3;

std::string to_string(PinPair pair) {
  return pair.hs ? "HS" : fmt::format("LP-{:d}{:d}", pair.p, pair.n);
}

}  // namespace

LaneState LaneDecoder::state() const {
  if (phase_ == Phase::stop) return LaneState::stop;
  if (phase_ == Phase::ulps) return LaneState::ulps;
  return lane_ == clock_lane && pair_.hs ? LaneState::high_speed : LaneState::other;
}

bool LaneDecoder::in_burst() const {
  return lane_ != clock_lane && phase_ >= Phase::hs_zero && phase_ <= Phase::hs_bad_sync;
}

std::string LaneDecoder::name() const {
  return lane_ == clock_lane ? "the clock lane" : fmt::format("data lane {}", lane_);
}

void LaneDecoder::put(Time time, PinPair pair, Outbox<Finding>& findings) {
  if (in_burst()) end_burst(time, true, findings);
  const std::optional<Phase> next = after(pair);
  if (!next) {
    findings.push(rules::dphy_lp_sequence(
        time, fmt::format("{} went from {} to {}", name(), to_string(pair_), to_string(pair))));
    burst_ok = false;
  }
  phase_ = next.value_or(Phase::unknown);
  pair_ = pair;
}

// LP-11 ends any sequence. A fall to LP-00 with no sequence is the transmitter losing power.
std::optional<LaneDecoder::Phase> LaneDecoder::after(PinPair pair) {
  if (pair == lp11) return Phase::stop;
  const auto only = [&](PinPair expected, Phase next) {
    return pair == expected ? std::optional(next) : std::nullopt;
  };
  switch (phase_) {
    case Phase::unknown: return Phase::unknown;
    case Phase::stop:
      if (pair == lp01) return Phase::hs_request;
      return pair == lp10 ? Phase::escape_request : only(lp00, Phase::unknown);
    case Phase::hs_request: return only(lp00, Phase::hs_prepare);
    case Phase::hs_prepare:
      bytes.clear();
      return pair.hs ? std::optional(Phase::hs_zero) : std::nullopt;
    case Phase::escape_request:
      return only(lp00, lane_ == clock_lane ? Phase::ulps : Phase::escape_bridge);
    case Phase::escape_bridge:
      // LP-10 asks for a turnaround, which a CSI-2 receiver ignores.
      return pair == lp01 ? Phase::escape_go : only(lp10, Phase::unknown);
    case Phase::escape_go: bits_ = 0; return only(lp00, Phase::escape_space);
    case Phase::escape_space: return pair.hs ? std::nullopt : std::optional(Phase::escape_mark);
    case Phase::escape_mark: return only(lp00, after_mark());
    case Phase::ulps: return only(lp10, Phase::waking);
    case Phase::waking: return only(lp00, Phase::unknown);
    default: return lane_ == clock_lane ? only(lp00, Phase::unknown) : std::nullopt;
  }
}

// Escape commands other than ULPS are legal, and mean nothing to this receiver.
LaneDecoder::Phase LaneDecoder::after_mark() {
  shift_ = static_cast<std::uint8_t>(shift_ << 1 | (pair_.p ? 1 : 0));
  if (++bits_ < 8) return Phase::escape_space;
  return shift_ == ulps_command ? Phase::ulps : Phase::unknown;
}

void LaneDecoder::seek_sync(bool bit) {
  if (phase_ == Phase::hs_zero && bit) {
    phase_ = Phase::hs_sync;
    shift_ = 0;
    bits_ = zeros_in_sync;
  }
  if (phase_ == Phase::hs_sync && shift_in(bit)) {
    phase_ = shift_ == hs_sync_byte ? Phase::hs_data : Phase::hs_bad_sync;
  }
}

void LaneDecoder::add_byte(std::uint8_t byte) {
  if (bytes.size() < longest_burst) bytes.push_back(byte);
}

void LaneDecoder::put(Time time, const PpiLane& ppi, bool byte_clock_rose,
                      Outbox<Finding>& findings) {
  if (ppi.state == LaneState::stop || ppi.state == LaneState::ulps) {
    if (in_burst()) end_burst(time, false, findings);
    phase_ = ppi.state == LaneState::stop ? Phase::stop : Phase::ulps;
    return;
  }
  if (phase_ == Phase::stop) phase_ = Phase::hs_request;
  if (phase_ == Phase::ulps) phase_ = Phase::unknown;
  if (!byte_clock_rose || !ppi.active) return;

  if (phase_ == Phase::hs_request) {
    bytes.clear();
    phase_ = Phase::hs_sync;
  }
  if (phase_ == Phase::hs_sync && (ppi.sync || ppi.valid)) {
    phase_ = ppi.sync ? Phase::hs_data : Phase::hs_bad_sync;
  }
  if (phase_ == Phase::hs_data && ppi.valid) add_byte(ppi.data);
}

void LaneDecoder::end_burst(Time time, bool has_trail, Outbox<Finding>& findings) {
  burst_ok = false;
  if (phase_ != Phase::hs_data) {
    findings.push(rules::dphy_sync(time, fmt::format("a burst on {} had no sync byte", name())));
  } else if (bytes.size() == longest_burst) {
    findings.push(rules::dphy_eot(
        time, fmt::format("a burst on {} ran for over {} bytes", name(), longest_burst)));
  } else if (has_trail && !strip_trail()) {
    findings.push(rules::dphy_eot(
        time, fmt::format("the trail on {} did not begin at the end of a byte", name())));
  } else {
    burst_ok = true;
  }
}

// The trail is the last run of equal bits, since it inverts the last bit of the data.
bool LaneDecoder::strip_trail() {
  const std::uint8_t trail = (shift_ & 0x80) != 0 ? 0xFF : 0x00;
  if (bits_ != 0 && (shift_ ^ trail) >> (8 - bits_) != 0) return false;
  while (!bytes.empty() && bytes.back() == trail) bytes.pop_back();
  const std::uint8_t last = bytes.empty() ? hs_sync_byte : bytes.back();
  return ((last ^ trail) & 0x80) != 0;
}

}  // namespace advsim
