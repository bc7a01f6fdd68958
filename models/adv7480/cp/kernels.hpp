#pragma once

#include <array>
#include <cstdint>

#include "advsim/models/adv7480/cp/csc.hpp"

// The CP's pixel loops, on 12-bit samples. Each `count` is a multiple of 32.

namespace advsim::cp_kernels {

using Planes = std::array<std::int16_t*, 3>;

/// Bytes to samples.
void widen(const std::uint8_t* in, std::int16_t* out, int count);

/// Samples from HDMI's 4:2:2 layout: their low four bits are in `low`, from bit `shift`.
void widen_422(const std::uint8_t* high, const std::uint8_t* low, int shift, std::int16_t* out,
               int count);

/// Cb and Cr in turn become a plane each; odd pixels get the mean of their neighbours. Reads from
/// one sample before `chroma` to two beyond `count`.
void spread_chroma(const std::int16_t* chroma, std::int16_t* cb, std::int16_t* cr, int count);

/// Rounds, and limits to 12 bits.
void convert(const Csc& csc, const Planes& in, const Planes& out, int count);

/// Rounds to `bits`.
void narrow(const std::int16_t* in, int bits, std::int16_t* out, int count);

/// Cb and Cr of each even pixel in turn, through a 1-2-1 filter if `filter`, rounded to `bits`.
/// Reads from two samples before each plane to one beyond `count`.
void gather_chroma(const std::int16_t* cb, const std::int16_t* cr, bool filter, int bits,
                   std::int16_t* out, int count);

}  // namespace advsim::cp_kernels
