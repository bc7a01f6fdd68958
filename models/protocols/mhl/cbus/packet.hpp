#pragma once

#include <cstdint>

namespace advsim::mhl {

/// A packet's header. The other two values are acknowledged and dropped.
enum class Channel : std::uint8_t { ddc = 0, msc = 2 };

struct Packet {
  Channel channel = Channel::ddc;
  bool control = false;
  std::uint8_t payload = 0;

  /// Header, control bit and payload, sent from bit 10 down.
  constexpr unsigned word() const {
    return static_cast<unsigned>(channel) << 9 | unsigned{control} << 8 | payload;
  }
  static constexpr Packet of(unsigned word) {
    return {static_cast<Channel>(word >> 9 & 3), (word & 0x100) != 0,
            static_cast<std::uint8_t>(word)};
  }
  constexpr bool is(std::uint8_t code) const { return control && payload == code; }
};

/// The payloads of control packets.
namespace code {
inline constexpr std::uint8_t sof = 0x30;
inline constexpr std::uint8_t eof = 0x32;
inline constexpr std::uint8_t ack = 0x33;
inline constexpr std::uint8_t nack = 0x34;
inline constexpr std::uint8_t abort = 0x35;
inline constexpr std::uint8_t cont = 0x50;
inline constexpr std::uint8_t stop = 0x51;
inline constexpr std::uint8_t write_stat = 0x60;
inline constexpr std::uint8_t set_int = 0x60;  ///< Its offset tells it from WRITE_STAT.
inline constexpr std::uint8_t read_devcap = 0x61;
inline constexpr std::uint8_t get_state = 0x62;
inline constexpr std::uint8_t get_vendor_id = 0x63;
inline constexpr std::uint8_t set_hpd = 0x64;
inline constexpr std::uint8_t clr_hpd = 0x65;
inline constexpr std::uint8_t msc_msg = 0x68;
inline constexpr std::uint8_t get_sc1_error = 0x69;
inline constexpr std::uint8_t get_ddc_error = 0x6A;
inline constexpr std::uint8_t get_msc_error = 0x6B;
inline constexpr std::uint8_t write_burst = 0x6C;
inline constexpr std::uint8_t get_sc3_error = 0x6D;
}  // namespace code

/// What GET_MSC_ERRORCODE and GET_DDC_ERRORCODE give.
namespace error {
inline constexpr std::uint8_t retries = 0x01;
inline constexpr std::uint8_t protocol = 0x02;
inline constexpr std::uint8_t timeout = 0x04;
inline constexpr std::uint8_t opcode = 0x08;
inline constexpr std::uint8_t offset = 0x10;
inline constexpr std::uint8_t busy = 0x20;
}  // namespace error

/// The registers that a device writes in its peer, each followed by its bits.
namespace reg {
inline constexpr std::uint8_t rchange_int = 0x20;
inline constexpr std::uint8_t dcap_chg = 0x01;
inline constexpr std::uint8_t dscr_chg = 0x02;
inline constexpr std::uint8_t req_wrt = 0x04;
inline constexpr std::uint8_t grt_wrt = 0x08;

inline constexpr std::uint8_t dchange_int = 0x21;
inline constexpr std::uint8_t edid_chg = 0x02;

inline constexpr std::uint8_t connected_rdy = 0x30;
inline constexpr std::uint8_t dcap_rdy = 0x01;

inline constexpr std::uint8_t link_mode = 0x31;
inline constexpr std::uint8_t clock_24_bit = 0x03;
inline constexpr std::uint8_t path_en = 0x08;

inline constexpr std::uint8_t scratchpad = 0x40;
}  // namespace reg

/// The sub-commands of MSC_MSG.
namespace message {
inline constexpr std::uint8_t rcp = 0x10;
inline constexpr std::uint8_t rcpk = 0x11;
inline constexpr std::uint8_t rap = 0x20;
inline constexpr std::uint8_t rapk = 0x21;
}  // namespace message

}  // namespace advsim::mhl
