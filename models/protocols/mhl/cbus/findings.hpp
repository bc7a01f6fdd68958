#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A CBUS packet's bit time is outside 0.8 to 1.2 us, so it was not acknowledged.
inline constexpr Rule cbus_bit_time{"CBUS-BIT-TIME", Severity::warning};
/// A CBUS packet had wrong parity or a misplaced edge, so it was not acknowledged.
inline constexpr Rule cbus_bad_packet{"CBUS-BAD-PACKET", Severity::note};
/// A CBUS packet was sent 33 times and never acknowledged.
inline constexpr Rule cbus_no_ack{"CBUS-NO-ACK", Severity::warning};
/// The peer's MSC command had a bad opcode, offset or length, and was answered with ABORT.
inline constexpr Rule msc_aborted{"MSC-ABORTED", Severity::warning};
/// A DDC transfer over CBUS was out of sequence or left unfinished, and was answered with ABORT.
inline constexpr Rule cbus_ddc_aborted{"CBUS-DDC-ABORTED", Severity::warning};

}  // namespace advsim::rules
