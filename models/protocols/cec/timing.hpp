#pragma once

#include "advsim/models/core/timing.hpp"

// CEC 1.4's bit timing. Every time counts from the falling edge that begins the bit.

namespace advsim::timing::cec {

constexpr TimingValue us(int time) { return {microseconds(time), 0}; }

// clang-format off
inline constexpr TimingRow start_low{"", "start bit low", us(3500), us(3700), us(3900)};
inline constexpr TimingRow start_period{"", "start bit period", us(4300), us(4500), us(4700)};
inline constexpr TimingRow zero_low{"", "0 bit low", us(1300), us(1500), us(1700)};
inline constexpr TimingRow one_low{"", "1 bit low", us(400), us(600), us(800)};
inline constexpr TimingRow bit_period{"", "data bit period", us(2050), us(2400), us(2750)};
inline constexpr TimingRow sample{"", "sampling time", us(850), us(1050), us(1250)};
inline constexpr TimingRow error_low{"", "error signal low", us(3360), us(3600), us(3840)};
// clang-format on

// Signal-free times in bit periods, from the start of the last bit on the line.
inline constexpr int free_before_retry = 3;
inline constexpr int free_before_new_initiator = 5;
inline constexpr int free_before_next_frame = 7;

/// An edge counts once the line has stood this long, so initiators that start closer together than
/// this collide. It is also how soon a follower answers an edge. Model-defined.
inline constexpr Time filter = microseconds(20);
/// An initiator gives up on a line that stays low this long. Model-defined.
inline constexpr Time stuck_after = seconds(1);

}  // namespace advsim::timing::cec
