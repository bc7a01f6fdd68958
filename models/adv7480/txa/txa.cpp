#include "advsim/models/adv7480/txa/txa.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/txa/pack.hpp"

namespace advsim {

using namespace adv7480;

namespace {

/// A line is worked on this long before it starts.
constexpr Time txa_lead = (cp_lead + dphy_lead) / 2;
/// For a Frame End with no line to go in: enough at the lowest rate.
constexpr Time closing_time = microseconds(4);

}  // namespace

void Txa::put(CpLine line) {
  const Time due = line.start - txa_lead;
  waiting_.push(due, std::move(line));
}

Time Txa::next_event() const {
  return std::min({settings_.next_change(), power_.next_event(), waiting_.next_due(),
                   link_ ? line_end_ - txa_lead : never});
}

void Txa::advance_to(Time now) {
  for (Time due = next_event(); due <= now && due != never; due = next_event()) {
    if (due == settings_.next_change() || due == power_.next_event()) {
      update_power(due);
    } else if (due == waiting_.next_due()) {
      take(waiting_.pop().value, due);
    } else {
      drop_link();
    }
  }
}

// The D-PHY hears of a stop only after the Frame End.
void Txa::update_power(Time now) {
  power_.update(settings_.at(now), now, readback, findings);
  if (!power_.running()) {
    drop_link();
    refusal_.reset();
  }
  phy_settings.push({std::max(now + 1, sent_until_), power_.phy()});
}

void Txa::take(const CpLine& line, Time now) {
  if (link_ && (line.start != line_end_ || !link_->suits(line))) drop_link();
  if (line.opens_field && power_.running()) update_link(line, now);
  if (!link_) return;

  const bool blank = line.samples.empty();
  if (frame_ && (line.opens_field || (blank && frame_->has_video))) end_frame();
  if (line.opens_field) {
    start_frame(line);
  } else if (frame_ && !blank) {
    add_video(*frame_, *link_, line);
  }
  send_line(*link_, line);
}

void Txa::update_link(const CpLine& line, Time now) {
  const auto link = choose_link(line, settings_.current().registers, now, findings);
  refusal_.reset();
  if (!link && !line.frame.standing_in) refusal_ = findings.back();
  if (link_ && link && link->lanes == link_->lanes) {
    link_ = link;
    return;
  }
  drop_link();
  if (!link || (line.frame.interlaced && line.second_field) || line.start < sent_until_) return;
  link_ = link;
  sent_until_ = line.start;
  spare_bits_ = 0;
}

// Progressive frames go unnumbered, which is how a receiver tells them from fields.
void Txa::start_frame(const CpLine& line) {
  const int field = line.frame.interlaced ? (line.second_field ? 2 : 1) : 0;
  const auto channel = static_cast<std::uint8_t>(settings_.current().registers[txa::VC_REF]);
  const auto number = static_cast<std::uint16_t>(field);
  frame_ = OpenFrame{channel, number, std::max(field, 1), field == 0 ? 1 : 2};
  packets_.push_back({csi2::short_packet({channel, csi2::frame_start, number}), field != 2});
}

void Txa::end_frame() {
  if (!frame_) return;
  packets_.push_back(
      {csi2::short_packet({frame_->virtual_channel, csi2::frame_end, frame_->number})});
  frame_.reset();
}

void Txa::add_video(OpenFrame& frame, const TxaLink& link, const CpLine& line) {
  const csi2::PictureType& type = link.type();
  const int width = link.frame.width;
  constexpr std::size_t overhead = csi2::header_size + csi2::footer_size;
  std::vector<std::uint8_t> packet(overhead + type.line_bytes(plane_stride(width)));
  pack_line(link.frame.format, line.samples, width, &packet[csi2::header_size]);
  packet.resize(overhead + type.line_bytes(width));
  csi2::seal_long_packet(frame.virtual_channel, type.code, packet);

  const auto add_sync = [&](std::uint8_t code) {
    const auto number = static_cast<std::uint16_t>(frame.next_line);
    if (link.line_sync)
      packets_.push_back({csi2::short_packet({frame.virtual_channel, code, number})});
  };
  add_sync(csi2::line_start);
  packets_.push_back({std::move(packet)});
  add_sync(csi2::line_end);
  frame.next_line += frame.line_step;
  frame.has_video = true;
}

// A line need not be a whole number of byte clocks, so its span ends at the last edge within it.
void Txa::send_line(const TxaLink& link, const CpLine& line) {
  const std::int64_t bits = spare_bits_ + link.bits_per_line();
  spare_bits_ = bits % (8 * link.lanes);
  line_end_ = line.end;
  const Time end = line.end - (line.end - line.start) * spare_bits_ / link.bits_per_line();
  send(link, {sent_until_, end, static_cast<int>(bits / (8 * link.lanes))});
}

void Txa::send(const TxaLink& link, const LineClock& clock) {
  sent_until_ = clock.end;
  lines.push({clock, link.byte_rate(), std::exchange(packets_, {}), link.lanes});
}

void Txa::drop_link() {
  if (link_ && frame_) {
    end_frame();
    const Clock byte_clock(link_->byte_rate());
    const auto cycles = static_cast<int>(byte_clock.edges_before(closing_time));
    send(*link_, {sent_until_, sent_until_ + byte_clock.edge(cycles), cycles});
  }
  link_.reset();
}

}  // namespace advsim
