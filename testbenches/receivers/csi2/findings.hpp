#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A lane went through LP states, or into or out of HS, in an order that D-PHY does not allow.
inline constexpr Rule dphy_lp_sequence{"DPHY-LP-SEQUENCE", Severity::error};
/// An HS burst did not begin with the sync byte B8, and was lost.
inline constexpr Rule dphy_sync{"DPHY-SYNC", Severity::error};
/// An HS burst did not end in whole bytes and a trail, or outran any packet; it was lost.
inline constexpr Rule dphy_eot{"DPHY-EOT", Severity::error};
/// A data lane changed within 0.15 UI of a clock edge, or came two bytes after another; the burst
/// was lost.
inline constexpr Rule dphy_skew{"DPHY-SKEW", Severity::error};
/// A burst's LP-00, zero period or trail was too far out for the receiver's timers; it was lost.
inline constexpr Rule dphy_burst_timing{"DPHY-BURST-TIMING", Severity::error};
/// Packets come, but the receiver never saw the clock lane go from LP-11 to HS, so it takes none.
inline constexpr Rule dphy_clock_start{"DPHY-CLOCK-START", Severity::error};
/// The lanes are not on the pins where the receiver expects them, so it takes no packets.
inline constexpr Rule dphy_lane_map{"DPHY-LANE-MAP", Severity::error};

/// A packet header had one wrong bit, which its ECC corrected.
inline constexpr Rule csi2_ecc_corrected{"CSI2-ECC-CORRECTED", Severity::warning};
/// A packet header had more wrong bits than its ECC can correct; the packet was lost.
inline constexpr Rule csi2_ecc{"CSI2-ECC", Severity::error};
/// A long packet's checksum does not match its payload, which is used as it came.
inline constexpr Rule csi2_crc{"CSI2-CRC", Severity::error};
/// Long packets end in FFFF: the transmitter's checksum is off, so payloads go unchecked.
inline constexpr Rule csi2_crc_off{"CSI2-CRC-OFF", Severity::warning};
/// A burst ended before the packet that it carried.
inline constexpr Rule csi2_truncated{"CSI2-TRUNCATED", Severity::error};
/// Frame Start and Frame End do not pair up, or a packet lies outside them.
inline constexpr Rule csi2_frame_order{"CSI2-FRAME-ORDER", Severity::error};
/// Line Start, one line and Line End do not follow one another, or their numbers do not run on.
inline constexpr Rule csi2_line_order{"CSI2-LINE-ORDER", Severity::error};
/// A packet's data type is reserved, unknown to the receiver or not its frame's; it is skipped.
inline constexpr Rule csi2_data_type{"CSI2-DATA-TYPE", Severity::warning};
/// A packet is on another virtual channel than the one being received; it is skipped.
inline constexpr Rule csi2_virtual_channel{"CSI2-VIRTUAL-CHANNEL", Severity::warning};

}  // namespace advsim::rules
