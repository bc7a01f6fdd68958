#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/protocols/cec/timing.hpp"

namespace advsim {

/// The header, then the opcode and operands if any.
using CecFrame = std::vector<std::uint8_t>;

namespace cec {

inline constexpr int broadcast = 15;
inline constexpr std::size_t most_blocks = 16;

// A block is eight data bits, then these two.
inline constexpr int eom_bit = 8;
inline constexpr int ack_bit = 9;
inline constexpr int bits_per_block = 10;

constexpr int initiator_of(std::uint8_t header) { return header >> 4; }
constexpr int destination_of(std::uint8_t header) { return header & 0x0F; }

}  // namespace cec

/// How an initiator draws a frame. It need not be legal.
struct CecWaveform {
  Time start_low = timing::cec::start_low.at(Corner::typ);
  Time start_period = timing::cec::start_period.at(Corner::typ);
  Time zero_low = timing::cec::zero_low.at(Corner::typ);
  Time one_low = timing::cec::one_low.at(Corner::typ);
  Time bit_period = timing::cec::bit_period.at(Corner::typ);
  std::optional<Time> signal_free{};  ///< In place of 3, 5 or 7 bit periods.
  bool eom = true;                    ///< False leaves EOM clear in the last block too.
};

struct CecRequest {
  CecFrame frame;
  int retries = 1;  ///< After a NACK or a disturbed bit.
  CecWaveform waveform{};
};

enum class CecOutcome { sent, arbitration_lost, out_of_retries, line_stuck };

struct CecResult {
  Time time = 0;
  CecFrame frame;
  CecOutcome outcome = CecOutcome::sent;
  int nacks = 0;
  int line_errors = 0;  ///< Attempts abandoned because something else drove the line low.
};

/// How a device follows other initiators' frames.
struct CecListening {
  enum class Answer {
    accept,
    busy,    ///< Accept a header, so that the address still shows as taken, and refuse the rest.
    refuse,  ///< Leave directed frames unacknowledged, and reject broadcasts.
    ignore,  ///< Never drive the line.
  };

  std::uint16_t addresses = 0;  ///< Bit n for logical address n.
  Answer answer = Answer::accept;
  bool signal_long_bits = false;      ///< Short bits are always signalled.
  bool signal_only_if_meant = false;  ///< That is, after a header with its address or broadcast.
};

}  // namespace advsim
