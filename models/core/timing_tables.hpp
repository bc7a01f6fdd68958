#pragma once

#include "advsim/models/core/timing.hpp"

// The timing tables of the ADV7281 (Rev. B) and ADV7282A (Rev. A) data sheets, which agree.

namespace advsim::timing {

namespace cell {
inline constexpr std::nullopt_t none = std::nullopt;
constexpr TimingValue ps(Time time) { return {time, 0}; }
constexpr TimingValue ns(int time, int intervals = 0) {
  return {nanoseconds(time), intervals * 100};
}
constexpr TimingValue ms(int time) { return {milliseconds(time), 0}; }
constexpr TimingValue percent(int share) { return {0, share}; }
}  // namespace cell

// clang-format off
/// Table 4. It prints t8 as typical; the I2C-bus specification has the same figure as a minimum.
namespace i2c {
using namespace cell;
inline constexpr TimingRow period{"1/fSCLK", "SCLK period", ns(2500), none, none};
inline constexpr TimingRow t1{"t1", "SCLK pulse width high", ns(600), none, none};
inline constexpr TimingRow t2{"t2", "SCLK pulse width low", ns(1300), none, none};
inline constexpr TimingRow t3{"t3", "hold time (start condition)", ns(600), none, none};
inline constexpr TimingRow t4{"t4", "setup time (start condition)", ns(600), none, none};
inline constexpr TimingRow t5{"t5", "SDATA setup time", ns(100), none, none};
inline constexpr TimingRow t6{"t6", "SCLK and SDATA rise times", none, none, ns(300)};
inline constexpr TimingRow t7{"t7", "SCLK and SDATA fall times", none, none, ns(300)};
inline constexpr TimingRow t8{"t8", "setup time (stop condition)", ns(600), ns(600), none};
}  // namespace i2c

/// Table 4 and the power-up sequence. The soft-reset time is from the hardware manual.
namespace reset {
using namespace cell;
inline constexpr TimingRow pulse{"RESET", "RESET pulse width", ms(5), none, none};
inline constexpr TimingRow after_pwrdwn{"PWRDWN-RESET", "PWRDWN high to RESET high", ms(5), none, none};
inline constexpr TimingRow after_supplies{"SUPPLY-RESET", "supplies up to RESET high", ms(5), none, none};
inline constexpr TimingRow before_i2c{"RESET-I2C", "RESET high to the first I2C transfer", ms(5), none, none};
inline constexpr TimingRow soft{"", "soft reset", none, ms(2), none};
}  // namespace reset

/// Table 5; the period is the unit interval. The data sheets print t15 as a maximum and give 300 ns
/// for the clock's zero period alone; D-PHY makes the first a minimum and counts prepare into the
/// second, and ADI's own settings meet only that reading. Rows with names for symbols are D-PHY's.
/// The unit interval's range is from the ADV7480's Table 2.
namespace dphy {
using namespace cell;
inline constexpr TimingRow ui{"UI", "unit interval", ns(1), none, ps(12'500)};
inline constexpr TimingRow lp_end_pulse{"TLP-PULSE-END", "LP XOR clock, first or last pulse", ns(40), none, none};
inline constexpr TimingRow lp_pulse{"TLP-PULSE", "LP XOR clock, other pulses", ns(20), none, none};
inline constexpr TimingRow lp_period{"TLP-PER", "LP XOR clock period", ns(90), none, none};
inline constexpr TimingRow t9{"t9", "data lane LP-01", ns(50), none, none};
inline constexpr TimingRow t10{"t10", "data lane LP-00", ns(40, 4), none, ns(85, 6)};
inline constexpr TimingRow t11{"t11", "t10 plus the HS zero period", ns(145, 10), none, none};
inline constexpr TimingRow t12{"t12", "HS trail", ns(60, 4), none, none};
inline constexpr TimingRow t13{"t13", "rise time after a burst", none, none, ns(35)};
inline constexpr TimingRow t14{"t14", "start of t12 to LP-11", none, none, ns(105, 12)};
inline constexpr TimingRow t15{"t15", "LP-11 after a burst", ns(100), none, none};
inline constexpr TimingRow skew{"TSKEW", "data to clock skew", percent(35), none, percent(65)};
inline constexpr TimingRow clk_lpx{"TLPX", "clock lane LP-01", ns(50), none, none};
inline constexpr TimingRow clk_prepare{"TCLK-PREPARE", "clock lane LP-00", ns(38), none, ns(95)};
inline constexpr TimingRow clk_zero{"TCLK-ZERO", "clock lane LP-00 plus HS zero", ns(300), ns(500), none};
inline constexpr TimingRow clk_pre{"TCLK-PRE", "clock running before a burst", ns(0, 8), none, none};
inline constexpr TimingRow clk_post{"TCLK-POST", "clock running after a burst", ns(60, 52), none, none};
inline constexpr TimingRow clk_trail{"TCLK-TRAIL", "clock lane HS trail", ns(60), none, none};
inline constexpr TimingRow init{"TINIT", "LP-11 after power-up", ns(100'000), none, none};
inline constexpr TimingRow wakeup{"TWAKEUP", "LP-10 on leaving ULPS", ms(1), none, none};
}  // namespace dphy

/// Table 6; the period is LLC's.
namespace pixel_port {
using namespace cell;
inline constexpr TimingRow t16{"t16", "LLC high", percent(45), none, percent(55)};
inline constexpr TimingRow t17{"t17", "LLC low", percent(45), none, percent(55)};
inline constexpr TimingRow t18{"t18", "LLC falling edge to start of valid data", none, none, ps(3800)};
inline constexpr TimingRow t19{"t19", "end of valid data to LLC falling edge", none, none, ps(6900)};
}  // namespace pixel_port

/// The ADV7480's Table 3: 13.5 to 148.5 MHz, in either direction.
inline constexpr TimingRow llc_period{"1/fLLC", "LLC period", cell::ps(6734), cell::none, cell::ps(74'074)};

/// The ADV7480's Table 3; the period is I2S_SCLK's. The two periods are 12.288 and 24.576 MHz.
namespace i2s {
using namespace cell;
inline constexpr TimingRow sclk_period{"1/fI2S_SCLK", "I2S_SCLK period", ps(81'380), none, none};
inline constexpr TimingRow mclk_period{"1/fI2S_MCLK", "I2S_MCLK period", ps(40'690), none, none};
inline constexpr TimingRow t31{"t31", "I2S_SCLK high", percent(45), none, percent(55)};
inline constexpr TimingRow sclk_low{"t31", "I2S_SCLK low", percent(45), none, percent(55)};
inline constexpr TimingRow t32{"t32", "end of valid I2S_LRCLK to I2S_SCLK falling edge", none, none, ns(10)};
inline constexpr TimingRow t33{"t33", "I2S_SCLK falling edge to start of valid I2S_LRCLK", none, none, ns(10)};
inline constexpr TimingRow t34{"t34", "end of valid I2S_SDATA to I2S_SCLK falling edge", none, none, ns(5)};
inline constexpr TimingRow t35{"t35", "I2S_SCLK falling edge to start of valid I2S_SDATA", none, none, ns(5)};
}  // namespace i2s
// clang-format on

}  // namespace advsim::timing
