#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/protocols/bt656/timing_code.hpp"

namespace advsim {

/// Parts a stream of bytes into timing codes, ancillary packets and what lies between them. A code
/// may be doubled, FF FF 00 00 00 00 XY XY, as in BT.1120's multiplex of luma and chroma.
class Bt656Deframer {
 public:
  enum class Found {
    nothing,
    code,    ///< The byte is its XY: call accept() or lose_sync().
    packet,  ///< The byte is the checksum of packet().
  };

  Found take(std::uint8_t byte);
  /// Takes the leading bytes that can only be payload, and gives their number.
  std::size_t take_payload(const std::uint8_t* bytes, std::size_t size);

  /// Only an FF can be anything else.
  bool expects_payload() const { return expect_ == Expect::payload; }

  void accept(TimingCode code);
  void lose_sync();

  /// Empty until one is accepted. No payload is kept until then.
  const std::optional<TimingCode>& last_code() const { return last_code_; }
  /// Since the last code.
  const std::vector<std::uint8_t>& payload() const { return payload_; }
  void drop_last_byte() { payload_.pop_back(); }
  const std::vector<std::uint8_t>& packet() const { return packet_; }
  /// Of the code that was found last.
  bool doubled() const { return doubled_; }
  /// An FF now would not begin a timing code.
  bool in_packet() const {
    return expect_ == Expect::second_ff || expect_ == Expect::ancillary || ancillary_may_start();
  }

 private:
  enum class Expect {
    payload,
    first_zero,
    second_zero,
    xy,
    fourth_zero,
    first_xy,
    second_xy,
    second_ff,
    ancillary
  };

  bool ancillary_may_start() const {
    return last_code_ && (last_code_->eav || last_code_->blanking) && !payload_.empty() &&
           payload_.back() == 0x00;
  }
  void keep(std::uint8_t byte) {
    if (last_code_) payload_.push_back(byte);
  }
  void begin_packet();
  void abandon_preamble(std::uint8_t byte);

  Expect expect_ = Expect::payload;
  bool doubled_ = false;
  std::optional<TimingCode> last_code_;
  std::vector<std::uint8_t> payload_;
  std::vector<std::uint8_t> packet_;
};

}  // namespace advsim
