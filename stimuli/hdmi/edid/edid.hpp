#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "advsim/models/protocols/hdmi/modes.hpp"

namespace advsim {

using EdidBytes = std::vector<std::uint8_t>;

/// 256 bytes: every mode of hdmi::modes(), YCbCr, 8-channel PCM and a selectable RGB range.
EdidBytes default_edid();

/// Reads a binary file or a hex dump. Throws InputError unless it holds a whole, sound EDID.
EdidBytes load_edid(const std::string& path);

// The layout of VESA's E-EDID and CEA-861's extension block.
namespace edid_layout {

inline constexpr std::size_t block_size = 128;
inline constexpr std::array<std::uint8_t, 8> header{0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
inline constexpr std::size_t established_timings = 35;
inline constexpr std::size_t standard_timings = 38;
inline constexpr std::size_t descriptors = 54;
inline constexpr std::size_t descriptor_size = 18;
inline constexpr std::size_t extension_count = 126;

inline constexpr std::uint8_t cea_tag = 2;
inline constexpr std::uint8_t basic_audio = 0x40;
inline constexpr std::uint8_t ycbcr444 = 0x20;
inline constexpr std::uint8_t ycbcr422 = 0x10;
enum DataBlock { audio_block = 1, video_block, vendor_block, speaker_block, extended_block = 7 };
inline constexpr std::array<std::uint8_t, 3> hdmi_oui{0x03, 0x0C, 0x00};
inline constexpr std::uint8_t selectable_rgb_range = 0x40;
/// By their bits in a short audio descriptor.
inline constexpr std::array<int, 7> audio_rates{32'000, 44'100,  48'000, 88'200,
                                                96'000, 176'400, 192'000};

/// The mode's bit among the established timings, counted from the first byte's top; or -1.
int established_bit(const hdmi::Mode& mode);
/// The two bytes of a standard timing; zeros if the mode cannot be written as one.
std::array<std::uint8_t, 2> standard_timing(const hdmi::Mode& mode);

/// What the last byte of the block that begins at `first` must be.
std::uint8_t checksum(const EdidBytes& edid, std::size_t first);
/// How long the EDID says it is; one block until that much is there.
std::size_t declared_size(const EdidBytes& edid);
/// What is wrong with the header or with the checksum of any whole block; empty if nothing is.
std::string fault(const EdidBytes& edid);

}  // namespace edid_layout

}  // namespace advsim
