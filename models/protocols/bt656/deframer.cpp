#include "advsim/models/protocols/bt656/deframer.hpp"

#include <cstring>

#include "advsim/models/protocols/bt656/ancillary.hpp"

namespace advsim {

std::size_t Bt656Deframer::take_payload(const std::uint8_t* bytes, std::size_t size) {
  if (expect_ != Expect::payload || size == 0) return 0;
  const auto* ff = static_cast<const std::uint8_t*>(std::memchr(bytes, 0xFF, size));
  const std::uint8_t* const end = ff != nullptr ? ff : bytes + size;
  if (last_code_) payload_.insert(payload_.end(), bytes, end);
  return end - bytes;
}

Bt656Deframer::Found Bt656Deframer::take(std::uint8_t byte) {
  switch (expect_) {
    case Expect::payload:
      if (byte != 0xFF) {
        keep(byte);
        break;
      }
      doubled_ = false;
      expect_ = ancillary_may_start() ? Expect::second_ff : Expect::first_zero;
      break;
    case Expect::second_ff:
      if (byte == 0xFF) {
        begin_packet();
        break;
      }
      [[fallthrough]];
    case Expect::first_zero:
    case Expect::second_zero:
      if (byte != 0x00) {
        abandon_preamble(byte);
      } else {
        expect_ = expect_ == Expect::second_zero ? Expect::xy : Expect::second_zero;
      }
      break;
    case Expect::xy:
      doubled_ = doubled_ && byte == 0x00;
      expect_ = doubled_ ? Expect::fourth_zero : Expect::payload;
      if (!doubled_) return Found::code;
      if (last_code_) payload_.pop_back();  // The first FF.
      break;
    case Expect::fourth_zero: expect_ = Expect::first_xy; break;
    case Expect::first_xy: expect_ = Expect::second_xy; break;
    case Expect::second_xy: expect_ = Expect::payload; return Found::code;
    case Expect::ancillary:
      // Read by its length, since in byte mode the data can look like a timing code.
      packet_.push_back(byte);
      if (packet_.size() != ancillary::packet_size(packet_.data(), packet_.size())) break;
      expect_ = Expect::payload;
      return Found::packet;
  }
  return Found::nothing;
}

void Bt656Deframer::begin_packet() {
  payload_.pop_back();
  packet_ = {0x00, 0xFF, 0xFF};
  if (!payload_.empty() && payload_.back() == 0x00) {  // Every byte is sent twice.
    payload_.pop_back();
    packet_.insert(packet_.begin(), 0x00);
  }
  expect_ = Expect::ancillary;
}

// What looked like the start of a timing code was payload. `byte` may start a real one.
void Bt656Deframer::abandon_preamble(std::uint8_t byte) {
  keep(0xFF);
  if (expect_ == Expect::second_zero) keep(0x00);
  doubled_ = byte == 0xFF && expect_ == Expect::first_zero;
  expect_ = byte == 0xFF ? Expect::first_zero : Expect::payload;
  if (byte != 0xFF) keep(byte);
}

void Bt656Deframer::accept(TimingCode code) {
  last_code_ = code;
  payload_.clear();
}

void Bt656Deframer::lose_sync() {
  expect_ = Expect::payload;
  last_code_.reset();
  payload_.clear();
}

}  // namespace advsim
