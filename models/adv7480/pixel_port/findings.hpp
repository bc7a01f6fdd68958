#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// The video needs an LLC under 13.5 MHz or over 148.5 million bytes a second, or its lines are too
/// long or have no room for timing codes; the pixel port does not carry it.
inline constexpr Rule pixel_rate{"PIXEL-RATE", Severity::error};
/// The picture is larger than 720p or 1080i, the most that the pixel port is specified for; it is
/// carried all the same.
inline constexpr Rule pixel_resolution{"PIXEL-RESOLUTION", Severity::warning};

/// The CP's output is 4:4:4, and the pixel port carries only 4:2:2; nothing is sent.
inline constexpr Rule pixel_out_format{"PIXEL-OUT-FORMAT", Severity::error};
/// The DLL's bits do not give the LLC that the pixel port's output needs.
inline constexpr Rule pixel_out_llc{"PIXEL-OUT-LLC", Severity::error};
/// AVCODE_INSERT_EN is clear, so nothing on the pixel port marks lines and fields.
inline constexpr Rule pixel_out_no_codes{"PIXEL-OUT-NO-CODES", Severity::warning};

/// A timing code at the pixel port's input has wrong bits or is out of order.
inline constexpr Rule pixel_in_code{"PIXEL-IN-CODE", Severity::error};
/// The pixel port is set to DDR and its input is SDR; nothing is sent.
inline constexpr Rule pixel_in_not_ddr{"PIXEL-IN-NOT-DDR", Severity::error};
/// A line at the pixel port's input is unlike the one before it; the rest of the field is lost.
inline constexpr Rule pixel_in_raster{"PIXEL-IN-RASTER", Severity::warning};

// Reasons that a diagnosis gives.

/// The pixel port's pads are powered down or are outputs, so they take no input.
inline constexpr Rule pixel_in_pads{"PIXEL-IN-PADS", Severity::warning};
/// No clock arrives on LLC.
inline constexpr Rule pixel_in_no_clock{"PIXEL-IN-NO-CLOCK", Severity::warning};
/// LLC runs, but the bytes that it clocks in hold no timing codes.
inline constexpr Rule pixel_in_no_codes{"PIXEL-IN-NO-CODES", Severity::warning};
/// Timing codes arrive at the pixel port, but no field that it can carry has begun.
inline constexpr Rule pixel_in_not_locked{"PIXEL-IN-NOT-LOCKED", Severity::warning};

}  // namespace advsim::rules
