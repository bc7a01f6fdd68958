#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A run of TMDS characters came early, over 32 us late, overlapping the last or with no valid
/// clock.
inline constexpr Rule tmds_run_time{"TMDS-RUN-TIME", Severity::error};

/// The TMDS clock is more than 0.5 % above 162 MHz, so the PLL does not lock.
inline constexpr Rule tmds_clock_high{"TMDS-CLOCK-HIGH", Severity::error};

/// The TMDS clock is more than 0.5 % below 10 MHz, so the PLL does not lock.
inline constexpr Rule tmds_clock_low{"TMDS-CLOCK-LOW", Severity::error};

/// The TMDS clock stepped by more than 1 %, and the PLL starts again.
inline constexpr Rule tmds_clock_change{"TMDS-CLOCK-CHANGE", Severity::note};

/// The cable is too long for the equalizer at this clock, and bits are being lost.
inline constexpr Rule tmds_cable_loss{"TMDS-CABLE-LOSS", Severity::warning};

/// There was no control period for longer than the longest line: the data is not TMDS video.
inline constexpr Rule tmds_no_control{"TMDS-NO-CONTROL", Severity::error};

/// A control period or a guard band held a character that does not belong there.
inline constexpr Rule tmds_bad_character{"TMDS-BAD-CHARACTER", Severity::warning};

/// The PLL has been locked for 200 ms, but the syncs and DE give no steady picture.
inline constexpr Rule tmds_no_lock{"TMDS-NO-LOCK", Severity::error};

/// The syncs or DE of a locked picture moved or vanished while the clock ran on.
inline constexpr Rule tmds_sync_lost{"TMDS-SYNC-LOST", Severity::warning};

/// A data island was cut short or ran past 18 packets, or HDMI video came with no preamble.
inline constexpr Rule hdmi_framing{"HDMI-FRAMING", Severity::warning};

/// A packet held a character that is not one of the 16 TERC4 codes.
inline constexpr Rule hdmi_terc4{"HDMI-TERC4", Severity::warning};

/// A packet had a bit error, which its BCH code corrected.
inline constexpr Rule hdmi_bch_corrected{"HDMI-BCH-CORRECTED", Severity::note};

/// A packet had more errors than its BCH code can correct, and was not used.
inline constexpr Rule hdmi_packet_lost{"HDMI-PACKET-LOST", Severity::warning};

/// An InfoFrame had a wrong checksum or an impossible length, and was not used.
inline constexpr Rule hdmi_infoframe_checksum{"HDMI-INFOFRAME-CHECKSUM", Severity::warning};

/// The source announces deep colour, YCbCr 4:2:0 or a pixel repetition that does not fit its lines.
inline constexpr Rule hdmi_format{"HDMI-FORMAT", Severity::error};

/// Frames are marked as encrypted, but no source has authenticated, so they come out as snow.
inline constexpr Rule hdcp_not_authenticated{"HDCP-NOT-AUTHENTICATED", Severity::warning};

/// ENC_EN came outside its window after VSYNC. The model takes it, but a receiver need not.
inline constexpr Rule hdcp_window{"HDCP-WINDOW", Severity::warning};

/// The source wrote an Aksv that does not have 20 ones.
inline constexpr Rule hdcp_bad_aksv{"HDCP-BAD-AKSV", Severity::warning};

/// The host marked the KSV list as ready before a source had authenticated with a repeater.
inline constexpr Rule hdcp_list_early{"HDCP-LIST-EARLY", Severity::warning};

/// The host counted more than the 25 devices that the KSV list holds.
inline constexpr Rule hdcp_list_overflow{"HDCP-LIST-OVERFLOW", Severity::warning};

}  // namespace advsim::rules
