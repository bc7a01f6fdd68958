#include "advsim/models/protocols/csi2/transmitter.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/protocols/bt656/ancillary.hpp"
#include "advsim/models/protocols/csi2/findings.hpp"
#include "advsim/models/protocols/csi2/packet.hpp"

namespace advsim {

void Csi2Transmitter::put(VideoLine line) {
  const Time due = line.clock.start - dphy_lead;
  waiting_.push(due, std::move(line));
}

void Csi2Transmitter::advance_to(Time now) {
  while (!waiting_.empty() && waiting_.next_due() <= now) {
    const auto [time, line] = waiting_.pop();
    const Csi2Settings& settings = settings_.at(time);
    packets_.reserve(4);

    if (last_line_ && last_line_->end != line.clock.start) last_line_.reset();
    if (settings.enabled && last_line_) {
      packetise(line, settings);
    } else {
      end_frame();
      streaming_ = false;
      held_.clear();
    }
    last_line_ = {line.clock.end, line.field, line.blanking};
    lines.push({line.clock, line.progressive ? 54'000'000 : 27'000'000, std::move(packets_)});
    packets_.clear();
  }
}

void Csi2Transmitter::packetise(const VideoLine& line, const Csi2Settings& settings) {
  hold_ancillary(line, line.clock.start - dphy_lead);
  if (frame_ && ((line.blanking && frame_->has_video) || line.field != frame_->field ||
                 line.progressive != frame_->progressive)) {
    send_ancillary(*frame_, settings);
    end_frame();
  }
  if (!frame_ && frame_starts(line, settings)) start_frame(line, settings);

  if (frame_) {
    send_ancillary(*frame_, settings);
    if (!line.blanking) send_video(*frame_, line, settings);
  } else if (!streaming_) {
    held_.clear();
  }
}

bool Csi2Transmitter::frame_starts(const VideoLine& line, const Csi2Settings& settings) const {
  if (!last_line_) return false;
  const bool after_blanking = last_line_->blanking;
  if (line.progressive) return after_blanking;

  // Where a jump in the source skips the change of F, the first active line starts the frame.
  const bool field_begins = line.field != last_line_->field || (after_blanking && !line.blanking);
  if (streaming_) return field_begins;
  return field_begins && (line.blanking || after_blanking) && line.field == settings.first_field;
}

void Csi2Transmitter::start_frame(const VideoLine& line, const Csi2Settings& settings) {
  const bool second =
      line.progressive ? last_frame_number_ == 1 : line.field != settings.swap_frame_numbers;
  last_frame_number_ = second ? 2 : 1;
  const int first_line = line.field ? settings.first_line_even : settings.first_line_odd;
  frame_ = OpenFrame{line.field,
                     line.progressive,
                     settings.virtual_channel,
                     last_frame_number_,
                     line.progressive ? 1 : first_line,
                     line.progressive ? 1 : settings.line_number_step};
  streaming_ = true;
  packets_.push_back(
      {csi2::short_packet({settings.virtual_channel, csi2::frame_start, last_frame_number_}),
       line.progressive || line.field == settings.first_field});
}

void Csi2Transmitter::end_frame() {
  if (!frame_) return;
  packets_.push_back(
      {csi2::short_packet({frame_->virtual_channel, csi2::frame_end, frame_->number})});
  frame_.reset();
}

void Csi2Transmitter::hold_ancillary(const VideoLine& line, Time now) {
  ancillary::for_each_packet(line.ancillary, [&](const std::uint8_t* packet, std::size_t size) {
    if (frame_ || held_.size() < most_held_packets) {
      held_.emplace_back(packet, packet + size);
    } else {
      findings.push(rules::csi2_anc_overflow(
          now,
          fmt::format(
              "an ancillary packet of line {} was left out: {} already wait for Frame Start",
              line.number, held_.size()),
          "slice fewer lines at the end of the field"));
    }
  });
}

void Csi2Transmitter::send_ancillary(const OpenFrame& frame, const Csi2Settings& settings) {
  for (const std::vector<std::uint8_t>& packet : held_) {
    packets_.push_back({csi2::long_packet(frame.virtual_channel, settings.ancillary_type,
                                          packet.data(), packet.size(), settings.checksum)});
  }
  held_.clear();
}

void Csi2Transmitter::send_video(OpenFrame& frame, const VideoLine& line,
                                 const Csi2Settings& settings) {
  const std::uint8_t channel = frame.virtual_channel;
  const auto number = static_cast<std::uint16_t>(frame.next_line);
  packets_.push_back({csi2::short_packet({channel, settings.line_start_type, number})});
  packets_.push_back({csi2::long_packet(channel, csi2::yuv422_8bit, line.active.data(),
                                        line.active.size(), settings.checksum)});
  packets_.push_back({csi2::short_packet({channel, settings.line_end_type, number})});
  frame.next_line = number + frame.line_step;
  frame.has_video = true;
}

}  // namespace advsim
