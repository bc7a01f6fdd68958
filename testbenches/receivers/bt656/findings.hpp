#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// A timing code's protection bits are wrong; one wrong bit is corrected, more lose the field.
inline constexpr Rule bt656_protection{"BT656-PROTECTION", Severity::error};
/// EAV and SAV do not alternate, or F or V changed at an SAV.
inline constexpr Rule bt656_code_order{"BT656-CODE-ORDER", Severity::error};
/// 00 or FF, which are kept for timing codes and ancillary packets, came outside one.
inline constexpr Rule bt656_reserved_byte{"BT656-RESERVED-BYTE", Severity::error};
/// An ancillary packet's checksum is wrong; the packet is not passed on.
inline constexpr Rule bt656_anc_checksum{"BT656-ANC-CHECKSUM", Severity::error};
/// The clock ran on for longer than any line with no timing code.
inline constexpr Rule bt656_sync_lost{"BT656-SYNC-LOST", Severity::error};

}  // namespace advsim::rules
