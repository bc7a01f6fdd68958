#pragma once

#include "advsim/models/core/timing_tables.hpp"

namespace advsim::timing::spi {

using namespace cell;

// The ADV7480's Table 3; the period is SPI_SCLK's. The active edge is the one that samples.
// clang-format off
inline constexpr TimingRow period{"1/fSPI_SCLK", "SPI_SCLK period", ns(100), none, none};
inline constexpr TimingRow t9{"t9", "SPI_CS falling to active edge", ns(35), none, none};
inline constexpr TimingRow t10{"t10", "active edge to SPI_CS rising", ns(35), none, none};
inline constexpr TimingRow t11{"t11", "SPI_CS pulse width", ns(50), none, none};
inline constexpr TimingRow t12{"t12", "SPI_SCLK high or low time", percent(45), none, percent(55)};
inline constexpr TimingRow t13{"t13", "SPI_MOSI setup, modes 0 and 3", ns(0), none, none};
inline constexpr TimingRow t14{"t14", "SPI_MOSI hold, modes 0 and 3", ns(35), none, none};
inline constexpr TimingRow t15{"t15", "falling edge to SPI_MISO invalid", none, none, ns(50)};
inline constexpr TimingRow t16{"t16", "falling edge to SPI_MISO valid", none, none, ns(50)};
inline constexpr TimingRow t17{"t17", "SPI_MOSI setup, modes 1 and 2", ns(0), none, none};
inline constexpr TimingRow t18{"t18", "SPI_MOSI hold, modes 1 and 2", ns(35), none, none};
inline constexpr TimingRow t19{"t19", "rising edge to SPI_MISO invalid", none, none, ns(35)};
inline constexpr TimingRow t20{"t20", "rising edge to SPI_MISO valid", none, none, ns(35)};
// clang-format on

/// A level acts this long after its edge, once all else in that instant has happened. So a setup
/// time of 0 is met whichever pin the simulator updates first.
inline constexpr Time settle = 1;

}  // namespace advsim::timing::spi
