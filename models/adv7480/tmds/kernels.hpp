#pragma once

#include <cstdint>

// The loops that see every word. Any count will do, and none reads or writes past it.

namespace advsim::tmds {

/// How many words from the first are equal to it.
int count_repeats(const std::uint32_t* words, int count);

/// How many words from the first have no control symbol on channel 0 or 1.
int count_video(const std::uint32_t* words, int count);

/// Decodes video characters into a plane for each channel.
void decode_pixels(const std::uint32_t* words, int count, std::uint8_t* channel0,
                   std::uint8_t* channel1, std::uint8_t* channel2);

}  // namespace advsim::tmds
