#pragma once

#include <array>

#include "advsim/models/core/timing_tables.hpp"

// CBUS timing, for both ends. The MHL specification is not public: nominal values are those of
// open drivers, and every limit and the whole of arbitration are model-defined.

namespace advsim::timing::cbus {

using namespace cell;

// clang-format off
inline constexpr TimingRow wake_short{"", "wake pulse", ms(18), ms(20), ms(22)};
inline constexpr TimingRow wake_long{"", "gap between the pairs of wake pulses", ms(54), ms(60), ms(66)};
inline constexpr TimingRow wake_to_discovery{"", "wait from wake to discovery", ms(100), ms(200), ms(1000)};
inline constexpr TimingRow discovery_pulse{"", "discovery pulse", ns(80'000), ns(100'000), ns(120'000)};
inline constexpr TimingRow disconnect{"", "low that ends a connection", ns(150'000), none, none};
inline constexpr TimingRow bit{"", "bit time", ns(800), ns(1000), ns(1200)};

// The period of these is the bit time.
inline constexpr TimingRow sink_arbitration{"", "a sink's arbitration low", none, percent(300), none};
inline constexpr TimingRow source_arbitration{"", "a source's arbitration low", none, percent(600), none};
inline constexpr TimingRow arbitration_sample{"", "release to the test for a loss", none, percent(50), none};
inline constexpr TimingRow arbitration_to_sync{"", "release to the first sync", none, percent(200), none};
inline constexpr TimingRow sync_low{"", "sync low", none, percent(150), ns(2300)};
inline constexpr TimingRow sync_high{"", "sync high", percent(38), percent(50), percent(63)};
inline constexpr TimingRow half_bit{"", "start of a 1 to its middle edge", percent(21), percent(50), percent(75)};
inline constexpr TimingRow whole_bit{"", "start of a bit to its end", percent(75), percent(100), percent(138)};
inline constexpr TimingRow ack_start{"", "start of parity to the acknowledge", none, percent(150), none};
inline constexpr TimingRow ack_low{"", "acknowledge low", percent(38), percent(50), percent(67)};
inline constexpr TimingRow ack_window{"", "end of parity to the next sync", none, percent(200), none};
inline constexpr TimingRow follower_hold_off{"", "idle before the last follower arbitrates", percent(400), none, none};
inline constexpr TimingRow initiator_hold_off{"", "idle before the last initiator arbitrates", percent(800), none, none};

inline constexpr TimingRow packet_gap{"", "gap between the packets of a command", none, none, ms(200)};
inline constexpr TimingRow command{"", "command to its reply", none, none, ms(320)};
inline constexpr TimingRow after_abort{"", "ABORT to the next command", ms(2000), none, none};
// clang-format on

/// High first, and then low and high by turns.
inline constexpr std::array wake_sequence{&wake_short, &wake_short, &wake_short, &wake_long,
                                          &wake_short, &wake_short, &wake_short};

inline constexpr int pulses_to_connect = 5;
inline constexpr int most_discovery_pulses = 20;
inline constexpr int most_resends = 32;
inline constexpr int most_packets_per_arbitration = 24;

}  // namespace advsim::timing::cbus
