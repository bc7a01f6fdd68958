#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

// CSI-2's packet formats and their two codes.

namespace advsim::csi2 {

/// Data types.
inline constexpr std::uint8_t frame_start = 0x00;
inline constexpr std::uint8_t frame_end = 0x01;
inline constexpr std::uint8_t line_start = 0x02;
inline constexpr std::uint8_t line_end = 0x03;
inline constexpr std::uint8_t first_generic_short = 0x08;
inline constexpr std::uint8_t null_data = 0x10;
inline constexpr std::uint8_t blanking_data = 0x11;
inline constexpr std::uint8_t embedded_data = 0x12;
inline constexpr std::uint8_t yuv422_8bit = 0x1E;
inline constexpr std::uint8_t yuv422_10bit = 0x1F;
inline constexpr std::uint8_t rgb565 = 0x22;
inline constexpr std::uint8_t rgb666 = 0x23;
inline constexpr std::uint8_t rgb888 = 0x24;

/// A data type that carries pixels. A line is a whole number of groups.
struct PictureType {
  std::uint8_t code;
  std::string_view name;
  int group_pixels;
  int group_bytes;

  constexpr int bits_per_pixel() const { return 8 * group_bytes / group_pixels; }
  constexpr int line_bytes(int pixels) const {
    return (pixels + group_pixels - 1) / group_pixels * group_bytes;
  }
};

inline constexpr std::array<PictureType, 5> picture_types{{{yuv422_8bit, "YUV422 8-bit", 2, 4},
                                                           {yuv422_10bit, "YUV422 10-bit", 2, 5},
                                                           {rgb565, "RGB565", 1, 2},
                                                           {rgb666, "RGB666", 4, 9},
                                                           {rgb888, "RGB888", 1, 3}}};

/// Null for any other data type.
constexpr const PictureType* find_picture_type(std::uint8_t code) {
  for (const PictureType& type : picture_types) {
    if (type.code == code) return &type;
  }
  return nullptr;
}

constexpr bool is_long(std::uint8_t type) { return type >= null_data; }
constexpr bool is_user_defined(std::uint8_t type) { return type >= 0x30 && type <= 0x37; }

inline constexpr std::size_t header_size = 4;
inline constexpr std::size_t footer_size = 2;

/// The footer of a transmitter whose checksum is turned off.
inline constexpr std::uint16_t no_checksum = 0xFFFF;

struct Header {
  std::uint8_t virtual_channel = 0;
  std::uint8_t type = 0;
  std::uint16_t field = 0;  ///< A short packet's data, or a long packet's word count.
};

/// Of a header's first three bytes, the first in the low bits.
std::uint8_t ecc(std::uint32_t bits);

enum class EccStatus { clean, corrected, uncorrectable };

struct ReceivedHeader {
  Header header;
  EccStatus status = EccStatus::clean;
};

/// Reads four bytes, and corrects one wrong bit.
ReceivedHeader read_header(const std::uint8_t* bytes);

/// CRC-16 of a payload: x^16 + x^12 + x^5 + 1, low bit first, from FFFF.
std::uint16_t crc(const std::uint8_t* bytes, std::size_t size);

std::vector<std::uint8_t> short_packet(Header header);
std::vector<std::uint8_t> long_packet(std::uint8_t virtual_channel, std::uint8_t type,
                                      const std::uint8_t* payload, std::size_t size,
                                      bool checksum = true);

/// Writes the header and the footer of a long packet whose payload already lies between them.
void seal_long_packet(std::uint8_t virtual_channel, std::uint8_t type,
                      std::vector<std::uint8_t>& packet, bool checksum = true);

}  // namespace advsim::csi2
