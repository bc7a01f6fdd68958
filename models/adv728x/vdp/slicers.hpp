#pragma once

#include <optional>

#include "advsim/models/adv728x/vdp/bit_slicer.hpp"
#include "advsim/models/adv728x/vdp/services.hpp"

// Each returns nothing unless the line carries its service.

namespace advsim::vbi {

std::optional<Payload> slice_captions(const Waveform& waveform, bool is_625);

/// 625 lines only.
std::optional<Payload> slice_wss(const Waveform& waveform);

/// 525 lines only. A wrong CRC is flagged in the payload.
std::optional<Payload> slice_cgms(const Waveform& waveform);

/// Without a `forced` system, tells them apart by framing code and bit rate.
std::optional<Payload> slice_teletext(const Waveform& waveform, bool is_625,
                                      std::optional<TeletextSystem> forced);

}  // namespace advsim::vbi
