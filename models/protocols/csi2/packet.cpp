#include "advsim/models/protocols/csi2/packet.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "advsim/models/protocols/csi2/crc_fold.hpp"

namespace advsim::csi2 {

namespace {

constexpr std::array<std::uint32_t, 6> ecc_masks{0xF12CB7, 0xF2555B, 0x749A6D,
                                                 0xB8E38E, 0xDF03F0, 0xEFFC00};

// Table k holds the CRC of a byte followed by k zeros, so a slice's bytes are looked up side by
// side instead of each waiting for the one before.
constexpr std::size_t slice = 16;
using CrcTables = std::array<std::array<std::uint16_t, 256>, slice>;

constexpr CrcTables make_crc_tables() {
  CrcTables tables{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    unsigned value = byte;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) value = value >> 1 ^ ((value & 1) != 0 ? 0x8408 : 0);
      table[byte] = static_cast<std::uint16_t>(value);
    }
  }
  return tables;
}

constexpr CrcTables crc_tables = make_crc_tables();

std::uint16_t continue_crc(unsigned value, const std::uint8_t* bytes, std::size_t size) {
  for (; size >= slice; size -= slice, bytes += slice) {
    unsigned rest = 0;
#pragma GCC unroll 16
    for (std::size_t i = 2; i < slice; ++i) rest ^= crc_tables[slice - 1 - i][bytes[i]];
    value = rest ^ crc_tables[slice - 1][bytes[0] ^ (value & 0xFF)] ^
            crc_tables[slice - 2][bytes[1] ^ value >> 8];
  }
  for (; size != 0; --size, ++bytes) value = value >> 8 ^ crc_tables[0][*bytes ^ (value & 0xFF)];
  return static_cast<std::uint16_t>(value);
}

void write_header(std::uint8_t* bytes, Header header) {
  const std::uint32_t bits =
      (header.virtual_channel & 3U) << 6 | (header.type & 0x3FU) | std::uint32_t{header.field} << 8;
  for (int i = 0; i < 3; ++i) bytes[i] = static_cast<std::uint8_t>(bits >> 8 * i);
  bytes[3] = ecc(bits);
}

}  // namespace

std::uint8_t ecc(std::uint32_t bits) {
  int code = 0;
  for (std::size_t k = 0; k < ecc_masks.size(); ++k) {
    code |= __builtin_parity(bits & ecc_masks[k]) << k;
  }
  return static_cast<std::uint8_t>(code);
}

ReceivedHeader read_header(const std::uint8_t* bytes) {
  std::uint32_t bits = bytes[0] | bytes[1] << 8 | bytes[2] << 16;
  const unsigned syndrome = ecc(bits) ^ bytes[3];
  EccStatus status = EccStatus::clean;
  if (syndrome != 0) {
    const bool in_ecc_byte = (syndrome & (syndrome - 1)) == 0;
    status = in_ecc_byte ? EccStatus::corrected : EccStatus::uncorrectable;
    for (int bit = 0; bit < 24; ++bit) {
      if (ecc(1U << bit) != syndrome) continue;
      bits ^= 1U << bit;
      status = EccStatus::corrected;
    }
  }
  return {{static_cast<std::uint8_t>(bits >> 6 & 3), static_cast<std::uint8_t>(bits & 0x3F),
           static_cast<std::uint16_t>(bits >> 8)},
          status};
}

std::uint16_t crc(const std::uint8_t* bytes, std::size_t size) {
  CrcResidue residue;
  const std::size_t folded = fold_for_crc(bytes, size, residue);
  const unsigned value = folded == 0 ? 0xFFFF : continue_crc(0, residue.data(), residue.size());
  return continue_crc(value, bytes + folded, size - folded);
}

std::vector<std::uint8_t> short_packet(Header header) {
  std::vector<std::uint8_t> packet(header_size);
  write_header(packet.data(), header);
  return packet;
}

std::vector<std::uint8_t> long_packet(std::uint8_t virtual_channel, std::uint8_t type,
                                      const std::uint8_t* payload, std::size_t size,
                                      bool checksum) {
  std::vector<std::uint8_t> packet(header_size + size + footer_size);
  std::copy_n(payload, size, packet.data() + header_size);
  seal_long_packet(virtual_channel, type, packet, checksum);
  return packet;
}

void seal_long_packet(std::uint8_t virtual_channel, std::uint8_t type,
                      std::vector<std::uint8_t>& packet, bool checksum) {
  const std::size_t size = packet.size() - header_size - footer_size;
  if (size > 0xFFFF) throw std::invalid_argument("a CSI-2 packet holds at most 65535 bytes");
  write_header(packet.data(), {virtual_channel, type, static_cast<std::uint16_t>(size)});
  const std::uint16_t footer = checksum ? crc(packet.data() + header_size, size) : no_checksum;
  packet[header_size + size] = static_cast<std::uint8_t>(footer);
  packet[header_size + size + 1] = static_cast<std::uint8_t>(footer >> 8);
}

}  // namespace advsim::csi2
