#pragma once

#include <cstdint>

// Where each signal lies in the vectors that cross DPI. rtl_stubs/chips/advsim_pkg.sv has the same
// layout as packed structs; a change to either needs a new `interface_version` in both.

namespace advsim::dpi {

inline constexpr int interface_version = 1;

/// 32 four-state bits, as IEEE 1800's svLogicVecVal: 0, 1, Z and X are ab = 00, 10, 01 and 11.
struct LogicWord {
  std::uint32_t aval = 0;
  std::uint32_t bval = 0;
};

/// Adjacent bits of a vector.
struct Bits {
  int first;
  int width = 1;

  constexpr std::uint64_t mask() const { return ((std::uint64_t{1} << width) - 1) << first; }
  constexpr Bits operator[](int index) const { return {first + index}; }
  constexpr unsigned of(std::uint64_t vector) const {
    return static_cast<unsigned>((vector & mask()) >> first);
  }
  constexpr bool any(std::uint64_t vector) const { return (vector & mask()) != 0; }
  constexpr void set(std::uint64_t& vector, std::uint64_t value) const {
    vector = (vector & ~mask()) | (value << first & mask());
  }
};

// clang-format off
namespace in {
inline constexpr Bits RESET{0}, PWRDWN{1}, ALSB{2}, SCLK{3}, SDATA{4}, GND{5}, TEST{6};
inline constexpr Bits CD_SENSE{7}, RX_5V{8}, DDC_SCL{9}, DDC_SDA{10}, CEC{11};
inline constexpr Bits SPI_CS{12}, SPI_SCLK{13}, SPI_MOSI{14}, LLC{15}, P{16, 8};
inline constexpr Bits RXP{24, 4}, RXN{28, 4};  ///< The clock pair, then data pairs 0 to 2.

inline constexpr Bits ddc{9, 2}, spi{12, 3}, pixel_port{15, 9}, tmds{24, 8};

/// What a pin reads as while nothing drives it.
inline constexpr std::uint64_t idle = RESET.mask() | PWRDWN.mask() | SCLK.mask() | SDATA.mask() |
                                      ddc.mask() | CEC.mask() | SPI_CS.mask();
}  // namespace in

namespace out {
inline constexpr Bits SDATA_PULL{0}, DDC_SDA_PULL{1}, CEC_PULL{2}, INTRQ{3, 3}, INTRQ_OE{6, 3};
inline constexpr Bits GPO{9, 3}, GPO_OE{12}, HPD{13}, VBUS_EN{14}, TERMINATED{15};
inline constexpr Bits SPI_MISO{16}, SPI_MISO_OE{17}, LLC{18}, LLC_OE{19}, P_OE{20}, P{21, 8};
inline constexpr Bits I2S_OE{29}, I2S_SCLK{30}, I2S_LRCLK{31}, I2S_SDATA{32}, I2S_MCLK{33};
inline constexpr Bits CLKP{34}, CLKN{35}, CLK_HS{36}, DP{37, 4}, DN{41, 4}, D_HS{45, 4};
inline constexpr Bits news{49};  ///< A finding, a packet or some audio waits to be taken.
}  // namespace out

namespace ppi {
inline constexpr Bits RxDataHS{0, 32}, RxValidHS{32, 4}, RxActiveHS{36, 4}, RxSyncHS{40, 4};
inline constexpr Bits Stopstate{44, 4}, RxUlpsEsc{48, 4};
inline constexpr Bits RxByteClkHS{52}, RxClkActiveHS{53}, CLK_Stopstate{54}, CLK_Ulps{55};
inline constexpr Bits CLK_Swap{56, 3};
}  // namespace ppi

// clang-format on

/// The pins that carry a voltage: AIN1 to AIN8, DIAG1 and DIAG2, then the supplies as in `Rail`.
inline constexpr int first_diag = 8;
inline constexpr int first_supply = 10;
inline constexpr int voltage_pins = 17;

}  // namespace advsim::dpi
