#include "testbenches/bt656/receiver.hpp"

#include <fmt/core.h>

#include <bitset>
#include <cstring>
#include <utility>

#include "models/bt656/ancillary.hpp"
#include "testbenches/bt656/findings.hpp"

namespace advsim {

namespace {

const std::uint8_t* find(const std::uint8_t* bytes, std::size_t size, std::uint8_t value) {
  return size == 0 ? nullptr : static_cast<const std::uint8_t*>(std::memchr(bytes, value, size));
}

// The eight codes differ in at least four bits, so at most one is this near.
std::optional<TimingCode> code_within_one_bit(std::uint8_t xy) {
  for (int fvh = 0; fvh < 8; ++fvh) {
    const TimingCode code{(fvh & 4) != 0, (fvh & 2) != 0, (fvh & 1) != 0};
    if (std::bitset<8>(code.xy() ^ xy).count() <= 1) return code;
  }
  return std::nullopt;
}

}  // namespace

void Bt656Receiver::put(const Bt656Line& line) {
  if (!line.data_driven || !line.llc_driven) {
    lose_sync(line.clock.start);
    return;
  }
  const std::uint8_t* const bytes = line.bytes.data();
  const std::size_t size = line.bytes.size();
  for (std::size_t i = 0; i < size; ++i) {
    if (expect_ == Expect::payload) {
      const std::uint8_t* ff = find(bytes + i, size - i, 0xFF);
      const std::size_t stop = ff != nullptr ? ff - bytes : size;
      take_payload(bytes + i, stop - i);
      i = stop;
      if (i == size) break;
    }
    const auto half_cycle = static_cast<std::int64_t>(2 * i) + (line.llc_half_rate ? 1 : 0);
    take_byte(bytes[i], line.clock.at(half_cycle, 2));
  }
}

void Bt656Receiver::put(const Stamped<Bt656Bus>& change) {
  const bool driven = change.value.data_driven && change.value.llc_driven;
  if (std::exchange(driven_, driven) && !driven) {
    sampler_ = {};
    lose_sync(change.time);
  }
  if (!driven) return;

  const bool in_packet =
      expect_ == Expect::second_ff || expect_ == Expect::ancillary || ancillary_may_start();
  const Bt656Sampler::Samples samples = sampler_.put(change.time, change.value, !in_packet);
  if (samples.ends_pairs && last_code_ && !last_code_->eav && payload_.size() % 2 == 1) {
    payload_.pop_back();
  }
  for (int i = 0; i < samples.count; ++i) take_byte(samples.bytes[i], samples.stamp);
}

bool Bt656Receiver::ancillary_may_start() const {
  return last_code_ && (last_code_->eav || last_code_->blanking) && !payload_.empty() &&
         payload_.back() == 0x00;
}

void Bt656Receiver::take_payload(const std::uint8_t* bytes, std::size_t size) {
  if (!last_code_) return;
  if (payload_.size() + size > FieldWeaver::longest_line) {
    publish(rules::bt656_sync_lost(
        stamp_, fmt::format("no timing code came in {} bytes", FieldWeaver::longest_line)));
    lose_sync(stamp_);
  } else if (size == 1) {
    payload_.push_back(*bytes);
  } else {
    payload_.insert(payload_.end(), bytes, bytes + size);
  }
}

void Bt656Receiver::take_byte(std::uint8_t byte, Time stamp) {
  switch (expect_) {
    case Expect::payload:
      if (byte != 0xFF) return take_payload(&byte, 1);
      expect_ = ancillary_may_start() ? Expect::second_ff : Expect::first_zero;
      return;
    case Expect::second_ff:
      if (byte == 0xFF) {
        payload_.pop_back();
        packet_ = {0x00, 0xFF, 0xFF};
        if (!payload_.empty() && payload_.back() == 0x00) {  // Every byte is sent twice.
          payload_.pop_back();
          packet_.insert(packet_.begin(), 0x00);
        }
        expect_ = Expect::ancillary;
        return;
      }
      [[fallthrough]];
    case Expect::first_zero:
      if (byte != 0x00) return abandon_preamble(1, byte);
      expect_ = Expect::second_zero;
      return;
    case Expect::second_zero:
      if (byte != 0x00) return abandon_preamble(2, byte);
      expect_ = Expect::xy;
      return;
    case Expect::xy:
      expect_ = Expect::payload;
      stamp_ = stamp;
      return take_xy(byte);
    case Expect::ancillary: return take_ancillary(byte);
  }
}

// What looked like the start of a timing code was payload. `byte` may start a real one.
void Bt656Receiver::abandon_preamble(std::size_t size, std::uint8_t byte) {
  constexpr std::array<std::uint8_t, 2> preamble{0xFF, 0x00};
  take_payload(preamble.data(), size);
  expect_ = byte == 0xFF ? Expect::first_zero : Expect::payload;
  if (byte != 0xFF) take_payload(&byte, 1);
}

// Read by its length, since in byte mode the data can look like a timing code.
void Bt656Receiver::take_ancillary(std::uint8_t byte) {
  packet_.push_back(byte);
  if (packet_.size() != ancillary::packet_size(packet_.data(), packet_.size())) return;
  expect_ = Expect::payload;
  const std::uint8_t expected = ancillary::checksum(packet_.data(), packet_.size());
  if (byte == expected) {
    publish(AncillaryPacket{stamp_, packet_});
  } else {
    publish(rules::bt656_anc_checksum(
        stamp_,
        fmt::format("an ancillary packet ends in {:02X}; its checksum is {:02X}", byte, expected)));
  }
}

void Bt656Receiver::take_xy(std::uint8_t xy) {
  const std::optional<TimingCode> code = code_within_one_bit(xy);
  if (!code) {
    publish(rules::bt656_protection(
        stamp_, fmt::format("timing code {:02X} has more than one wrong bit", xy), {}, "lost"));
    lose_sync(stamp_);
    return;
  }
  if (code->xy() != xy) {
    publish(rules::bt656_protection(
        stamp_, fmt::format("timing code {:02X} was corrected to {:02X}", xy, code->xy()), {},
        "corrected"));
  }
  take_code(*code);
  last_code_ = code;
  payload_.clear();
  publish_woven(stamp_);
}

void Bt656Receiver::take_code(TimingCode code) {
  if (!last_code_) return;
  const TimingCode last = *last_code_;
  for (const std::uint8_t reserved : {std::uint8_t{0x00}, std::uint8_t{0xFF}}) {
    if (const std::uint8_t* at = find(payload_.data(), payload_.size(), reserved)) {
      publish(rules::bt656_reserved_byte(
          stamp_, fmt::format("byte {} after {} is {:02X}", at - payload_.data(),
                              last.eav ? "EAV" : "SAV", reserved)));
    }
  }

  const bool same_line = code.field == last.field && code.blanking == last.blanking;
  if (code.eav == last.eav || (!code.eav && !same_line)) {
    publish(rules::bt656_code_order(
        stamp_, fmt::format("timing code {:02X} follows {:02X}", code.xy(), last.xy())));
    weaver_.spoil_field();
  }
  if (code.eav) take_eav(code, last);
}

// A field counts only if the line before it was seen: otherwise its start may have been missed.
void Bt656Receiver::take_eav(TimingCode code, TimingCode last) {
  if (!last.eav && !last.blanking) weaver_.add_line(stamp_, payload_.data(), payload_.size());
  if (code.field == last.field && code.blanking == last.blanking) return;
  weaver_.end_field(stamp_, last.field ? Scan::even : Scan::odd_or_progressive);
  if (!code.blanking) weaver_.begin_field(stamp_);
}

void Bt656Receiver::lose_sync(Time time) {
  expect_ = Expect::payload;
  last_code_.reset();
  payload_.clear();
  weaver_.interrupt(time);
  publish_woven(time);
}

}  // namespace advsim
