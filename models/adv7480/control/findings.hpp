#pragma once

#include "advsim/models/common/host_port/findings.hpp"

namespace advsim::rules {

// Raised as they happen.

/// An ADV7480 map that firmware needs has no I2C address, as after every reset.
inline constexpr Rule map_unset{"MAP-UNSET", Severity::warning};
/// Firmware used the SDP or TXB map. The ADV7480 lacks both blocks, so the writes are only stored.
inline constexpr Rule map_only_stored{"MAP-ONLY-STORED", Severity::note};
/// A source read an EDID block with a wrong checksum. The model corrects it; silicon may not.
inline constexpr Rule edid_ram_checksum{"EDID-RAM-CHECKSUM", Severity::warning};

// Why there is no picture.

/// RX_EN is clear or RX_PDN is set, so the HDMI receiver is off.
inline constexpr Rule receiver_off{"RECEIVER-OFF", Severity::warning};
/// RX_5V is low: no source is plugged in.
inline constexpr Rule no_5v{"NO-5V", Severity::note};
/// HPD is low, so a source will not start.
inline constexpr Rule hot_plug_low{"HOT-PLUG-LOW", Severity::warning};
/// The TMDS inputs are not terminated, so a source sees no receiver.
inline constexpr Rule termination_off{"TERMINATION-OFF", Severity::warning};
/// No EDID is served on DDC, so a source may send DVI, a fallback mode or nothing.
inline constexpr Rule edid_off{"EDID-OFF", Severity::note};
/// The link is ready, but no TMDS clock arrives.
inline constexpr Rule no_tmds_clock{"NO-TMDS-CLOCK", Severity::warning};
/// A TMDS clock arrives, but the PLL, DE regeneration or the vertical filter has not locked.
inline constexpr Rule hdmi_not_locked{"HDMI-NOT-LOCKED", Severity::warning};
/// CD_SENSE shows an MHL cable, but DISCOVERY_EN is clear, so no source can connect.
inline constexpr Rule mhl_discovery_off{"MHL-DISCOVERY-OFF", Severity::warning};
/// An MHL source has not completed its wake and discovery pulses.
inline constexpr Rule mhl_not_discovered{"MHL-NOT-DISCOVERED", Severity::warning};
/// There is no VBUS, which an MHL source without power of its own needs.
inline constexpr Rule mhl_no_vbus{"MHL-NO-VBUS", Severity::note};
/// The host has not sent SET_HPD or PATH_EN, so an MHL source will not start.
inline constexpr Rule mhl_path_closed{"MHL-PATH-CLOSED", Severity::warning};
/// The MHL pair carries PackedPixel or a clock over 75 MHz.
inline constexpr Rule mhl_video_refused{"MHL-VIDEO-REFUSED", Severity::warning};
/// CSI4_EN or CSI4_IN_SEL keeps the CP's video from Transmitter A.
inline constexpr Rule csi_not_routed{"CSI-NOT-ROUTED", Severity::warning};
/// Transmitter A's PLL is off.
inline constexpr Rule csi_pll_off{"CSI-PLL-OFF", Severity::warning};
/// ZERO_CLK_LANE holds the clock lane still.
inline constexpr Rule clock_lane_held{"CLOCK-LANE-HELD", Severity::warning};

// Why there is no sound.

/// The I2S pads are high impedance or powered down, as they are after every reset.
inline constexpr Rule audio_pads_off{"AUDIO-PADS-OFF", Severity::warning};
/// MUTE_AUDIO is set.
inline constexpr Rule audio_mute_forced{"AUDIO-MUTE-FORCED", Severity::note};
/// Audio arrives, but the mute controller is holding it back.
inline constexpr Rule audio_auto_muted{"AUDIO-AUTO-MUTED", Severity::note};
/// The source sends DVI, which carries no audio.
inline constexpr Rule audio_dvi_source{"AUDIO-DVI-SOURCE", Severity::note};
/// The source sends HDMI with no audio sample packets.
inline constexpr Rule no_audio_packets{"NO-AUDIO-PACKETS", Severity::note};

}  // namespace advsim::rules
