#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// A receiver's HDCP port on DDC. Values go low byte first.

namespace advsim::hdcp {

inline constexpr std::uint8_t ddc_address = 0x3A;

struct PortRegister {
  std::uint8_t offset;
  std::size_t size;

  constexpr bool holds(std::size_t place) const { return place >= offset && place < offset + size; }
};

namespace port {
inline constexpr PortRegister bksv{0x00, 5};
inline constexpr PortRegister ri{0x08, 2};
inline constexpr PortRegister pj{0x0A, 1};
inline constexpr PortRegister aksv{0x10, 5};
inline constexpr PortRegister ainfo{0x15, 1};
inline constexpr PortRegister an{0x18, 8};
inline constexpr PortRegister v{0x20, 20};
inline constexpr PortRegister bcaps{0x40, 1};
inline constexpr PortRegister bstatus{0x41, 2};
inline constexpr PortRegister ksv_fifo{0x43, 1};
}  // namespace port

inline constexpr int ainfo_features_1_1 = 0x02;

inline constexpr int bcaps_repeater = 0x40;
inline constexpr int bcaps_ready = 0x20;
inline constexpr int bcaps_features_1_1 = 0x02;

inline constexpr int bstatus_device_count = 0x007F;
inline constexpr int bstatus_max_devs_exceeded = 0x0080;
inline constexpr int bstatus_max_cascade_exceeded = 0x0800;
inline constexpr int bstatus_hdmi_mode = 0x1000;

using Bytes = std::vector<std::uint8_t>;

Bytes to_bytes(std::uint64_t value, std::size_t size);
std::uint64_t from_bytes(const std::uint8_t* bytes, std::size_t size);

/// A repeater's V as the port gives it, from the bytes of the KSV FIFO.
Bytes ksv_list_hash(const Bytes& list, int bstatus, std::uint64_t m0);

}  // namespace advsim::hdcp
