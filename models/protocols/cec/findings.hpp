#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A CEC start bit's low time or period was out of limits, so the frame was ignored.
inline constexpr Rule cec_start_bit{"CEC-START-BIT", Severity::warning};
/// A CEC data bit's low time fits neither a 0 nor a 1; it was read at the nominal sampling time.
inline constexpr Rule cec_bit_low{"CEC-BIT-LOW", Severity::warning};
/// A CEC data bit was too short or too long, or a frame stopped without EOM; the frame was dropped.
inline constexpr Rule cec_bit_period{"CEC-BIT-PERIOD", Severity::warning};
/// Another device held the CEC line low to signal an error, so the frame was dropped.
inline constexpr Rule cec_error_signalled{"CEC-ERROR-SIGNALLED", Severity::note};
/// A CEC initiator started before its signal-free time was over.
inline constexpr Rule cec_signal_free{"CEC-SIGNAL-FREE", Severity::warning};
/// A CEC frame had more than 16 blocks, or TX_FRAME_LENGTH was not 1 to 16.
inline constexpr Rule cec_frame_length{"CEC-FRAME-LENGTH", Severity::warning};
/// A CEC frame was refused because no receive buffer was free.
inline constexpr Rule cec_buffers_full{"CEC-BUFFERS-FULL", Severity::warning};
/// The CEC line stayed low for a second while a frame waited, so the frame was given up.
inline constexpr Rule cec_line_stuck{"CEC-LINE-STUCK", Severity::error};
/// TX_ENABLE is set while the CEC controller is off; the frame waits for power.
inline constexpr Rule cec_off{"CEC-OFF", Severity::warning};

}  // namespace advsim::rules
