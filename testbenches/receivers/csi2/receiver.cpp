#include "advsim/testbenches/receivers/csi2/receiver.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/testbenches/receivers/csi2/findings.hpp"
#include "advsim/testbenches/receivers/csi2/unpack.hpp"
#include "advsim/testbenches/receivers/video/findings.hpp"

namespace advsim {

namespace {

constexpr int sd_width = 720;
constexpr int most_lines_in_an_sd_field = 313;

}  // namespace

void Csi2Receiver::put(const DphyEvent& event) {
  stamp_ = event.end;
  if (event.bytes.empty()) {
    if (event.lane == clock_lane) {
      take_clock_state(event.state);
    } else if (event.state == LaneState::ulps) {
      interrupt();
    }
  } else if (event.sync_error) {
    if (event.end >= options_.armed_at)
      fail(rules::dphy_sync, "a burst on data lane 0 had no sync byte");
  } else if (!phy_.is_wired_for(event)) {
    weaver_.spoil_field();
    warn(rules::dphy_lane_map, "a packet's lanes are not on the pins that the receiver is wired to",
         "make the transmitter's lane count and remapping match the board");
  } else if (clock_start_seen_ && clock_state_ == LaneState::high_speed) {
    lanes_in_use_ = event.lanes > 0 ? event.lanes : options_.lanes;
    take_burst(event.bytes);
  } else if (event.start >= options_.armed_at) {
    warn(rules::dphy_clock_start,
         "packets are arriving, but the receiver did not see the clock lane go from LP-11 to HS",
         "arm the receiver before clearing CSITX_PWRDN, or set that bit and clear it again");
  }
  publish_woven(stamp_);
}

void Csi2Receiver::take_from_phy() {
  phy_.findings.drain([this](Finding&& finding) {
    if (finding.time < options_.armed_at) return;
    weaver_.spoil_field();
    publish(std::move(finding));
  });
  phy_.events.drain([this](const DphyEvent& event) { put(event); });
}

void Csi2Receiver::take_clock_state(LaneState state) {
  const LaneState before = std::exchange(clock_state_, state);
  if (before == LaneState::high_speed) interrupt();
  if (before == LaneState::high_speed || state == LaneState::ulps) {
    clock_start_seen_ = false;
  } else if (before == LaneState::stop) {
    clock_start_seen_ = stamp_ > options_.armed_at;
  }
}

void Csi2Receiver::interrupt() {
  frame_.reset();
  framed_ = false;
  warned_.clear();
  weaver_.interrupt(stamp_);
}

void Csi2Receiver::fail(const Rule& rule, std::string message) {
  publish(rule(stamp_, std::move(message)));
  weaver_.spoil_field();
}

void Csi2Receiver::warn(const Rule& rule, std::string message, std::string remedy) {
  if (std::find(warned_.begin(), warned_.end(), rule.id) != warned_.end()) return;
  warned_.push_back(rule.id);
  publish(rule(stamp_, std::move(message), std::move(remedy)));
}

void Csi2Receiver::take_burst(const std::vector<std::uint8_t>& bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    const std::uint8_t* const packet = &bytes[at];
    const std::size_t left = bytes.size() - at;
    if (left < csi2::header_size) {
      return fail(rules::csi2_truncated, fmt::format("a burst ends {} bytes into a header", left));
    }

    const auto [header, status] = csi2::read_header(packet);
    if (status != csi2::EccStatus::clean) {
      const std::string text = fmt::format("header {:02X} {:02X} {:02X} {:02X}", packet[0],
                                           packet[1], packet[2], packet[3]);
      if (status == csi2::EccStatus::uncorrectable) {
        return fail(rules::csi2_ecc, text + " has more than one wrong bit");
      }
      publish(rules::csi2_ecc_corrected(stamp_, text + " has one wrong bit"));
    }

    const bool is_long = csi2::is_long(header.type);
    const std::size_t size = csi2::header_size + (is_long ? header.field + csi2::footer_size : 0);
    if (left < size) {
      return fail(rules::csi2_truncated,
                  fmt::format("a burst holds {} bytes of a packet of {}", left, size));
    }
    if (is_long) check_crc(packet + csi2::header_size, header.field);
    take_packet(header, packet + csi2::header_size);
    at += size;
  }
}

void Csi2Receiver::check_crc(const std::uint8_t* payload, std::size_t size) {
  const int footer = payload[size] | payload[size + 1] << 8;
  const int expected = csi2::crc(payload, size);
  if (footer == expected) return;
  if (footer == csi2::no_checksum) {
    warn(rules::csi2_crc_off, "long packets end in FFFF instead of a checksum",
         "set CKSUM_EN in the CSI map");
  } else {
    publish(rules::csi2_crc(stamp_, fmt::format("a packet of {} bytes ends in {:04X}; its CRC is "
                                                "{:04X}",
                                                size, footer, expected)));
  }
}

void Csi2Receiver::take_packet(csi2::Header header, const std::uint8_t* payload) {
  const bool any_channel = !frame_ || header.type == csi2::frame_start;
  const int channel = options_.virtual_channel.value_or(any_channel ? header.virtual_channel
                                                                    : frame_->virtual_channel);
  if (header.virtual_channel != channel) {
    warn(rules::csi2_virtual_channel,
         fmt::format("a packet is on virtual channel {}, not {}", header.virtual_channel, channel),
         fmt::format("set VC_REF in the CSI map to {}", channel));
  } else if (header.type == csi2::frame_start) {
    start_frame(header);
  } else if (frame_) {
    take_in_frame(*frame_, header, payload);
  } else if (framed_ &&
             (header.type < csi2::first_generic_short || header.type > csi2::blanking_data)) {
    fail(
        rules::csi2_frame_order,
        fmt::format("a packet of type {:02X} came between Frame End and Frame Start", header.type));
  }
}

void Csi2Receiver::take_in_frame(OpenFrame& frame, csi2::Header header,
                                 const std::uint8_t* payload) {
  const std::uint8_t type = header.type;
  if (frame.type == nullptr) frame.type = csi2::find_picture_type(type);
  if (type == csi2::frame_end) {
    end_frame(frame, header.field);
  } else if (type == csi2::line_start) {
    start_line(frame, header.field);
  } else if (type == csi2::line_end) {
    end_line(frame, header.field);
  } else if (frame.type != nullptr && type == frame.type->code) {
    take_line(frame, payload, header.field);
  } else if (type == csi2::embedded_data || csi2::is_user_defined(type)) {
    publish(AncillaryPacket{stamp_, {payload, payload + header.field}});
  } else if (type < csi2::first_generic_short || type > csi2::blanking_data) {
    if (csi2::is_long(type)) ++frame.packets_in_line;
    warn(rules::csi2_data_type, fmt::format("the receiver has no use for data type {:02X}", type),
         "give ancillary packets a user-defined type, 30 to 37");
  }
}

void Csi2Receiver::take_line(OpenFrame& frame, const std::uint8_t* payload, std::size_t size) {
  ++frame.packets_in_line;
  const UnpackedLine line = unpack_line(*frame.type, payload, size, unpacked_);
  // The weaver checks what it is given, but unpacking hides a broken group.
  if (line.bytes != payload && size % frame.type->group_bytes != 0) {
    fail(rules::video_line_length, fmt::format("a line has {} bytes; {} needs a multiple of {}",
                                               size, frame.type->name, frame.type->group_bytes));
  }
  weaver_.add_line(stamp_, line.bytes, line.size, *line.layout);
  if (frame.line_number && !frame.in_line) {
    fail(rules::csi2_line_order, "a line came with no Line Start, in a frame that has them");
  }
}

void Csi2Receiver::start_frame(csi2::Header header) {
  if (frame_) {
    fail(rules::csi2_frame_order,
         fmt::format("Frame Start {} came before Frame End {}", header.field, frame_->number));
  }
  OpenFrame& frame = frame_.emplace(OpenFrame{});
  frame.virtual_channel = header.virtual_channel;
  frame.number = header.field;
  framed_ = true;
  warned_.clear();
  weaver_.begin_field(stamp_);
}

void Csi2Receiver::end_frame(const OpenFrame& frame, std::uint16_t number) {
  if (number != frame.number) {
    fail(rules::csi2_frame_order,
         fmt::format("Frame End {} closes Frame Start {}", number, frame.number));
  }
  if (frame.in_line) fail(rules::csi2_line_order, "Frame End came before Line End");

  // Line numbers tell the scan: they step by 1 in progressive video and by more in interlaced.
  // Without them, a field is what has a field's frame number, unless it is a whole SD picture.
  const int step = frame.line_step.value_or(0);
  const bool whole_sd = weaver_.width() == sd_width && weaver_.lines() > most_lines_in_an_sd_field;
  const bool field_like = (number == 1 || number == 2) && !whole_sd;
  const bool interlaced = step == 0 ? field_like : step > 1;
  const Scan parity = number % 2 == 1 ? Scan::odd : Scan::even;
  weaver_.end_field(stamp_, interlaced ? parity : Scan::progressive);
  frame_.reset();
}

void Csi2Receiver::start_line(OpenFrame& frame, std::uint16_t number) {
  if (frame.line_number) {
    const auto step = static_cast<std::uint16_t>(number - *frame.line_number);
    if (frame.in_line) {
      fail(rules::csi2_line_order,
           fmt::format("Line Start {} came before Line End {}", number, *frame.line_number));
    } else if (step != frame.line_step.value_or(step) || (step == 0 && number != 0)) {
      fail(rules::csi2_line_order,
           fmt::format("line {} follows line {}", number, *frame.line_number));
    }
    if (!frame.line_step) frame.line_step = step;
  }
  frame.line_number = number;
  frame.in_line = true;
  frame.packets_in_line = 0;
}

void Csi2Receiver::end_line(OpenFrame& frame, std::uint16_t number) {
  if (!std::exchange(frame.in_line, false) || frame.line_number != number) {
    fail(rules::csi2_line_order, fmt::format("Line End {} has no Line Start", number));
  } else if (frame.packets_in_line != 1) {
    fail(rules::csi2_line_order,
         fmt::format("line {} holds {} packets of video", number, frame.packets_in_line));
  }
}

}  // namespace advsim
