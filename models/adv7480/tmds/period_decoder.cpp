#include "advsim/models/adv7480/tmds/period_decoder.hpp"

#include <algorithm>
#include <bitset>

#include "advsim/models/adv7480/tmds/kernels.hpp"
#include "advsim/models/protocols/hdmi/packet.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"

namespace advsim::tmds {

namespace {

using hdmi::character_of;

constexpr std::uint32_t all_channels = (1U << 3 * hdmi::character_bits) - 1;
constexpr std::uint32_t island_guard_character = character_of(hdmi::island_guard_word(0), 1);

int control_on(std::uint32_t word, int channel) {
  return hdmi::decode_control(character_of(word, channel));
}

int terc4_on(std::uint32_t word, int channel) {
  return hdmi::decode_terc4(character_of(word, channel));
}

bool is_control(std::uint32_t word) {
  return (control_on(word, 0) < 0) + (control_on(word, 1) < 0) + (control_on(word, 2) < 0) < 2;
}

bool is_video_guard(std::uint32_t word) { return (word & all_channels) == hdmi::video_guard_word; }

bool is_island_guard(std::uint32_t word) {
  return (word & all_channels) == hdmi::island_guard_word(terc4_on(word, 0) & 3);
}

void shift_in(std::uint8_t& history, bool bit, int count) {
  const int shift = std::min(count, hdmi::preamble_clocks);
  history = static_cast<std::uint8_t>(history << shift | (bit ? (1 << shift) - 1 : 0));
}

bool mostly(std::uint8_t history) { return std::bitset<8>(history).count() > 4; }

}  // namespace

void PeriodDecoder::enter(Period period) {
  period_ = period;
  clocks_ = 0;
  video_preambles_ = island_preambles_ = 0;
}

Stretch PeriodDecoder::next(const std::uint32_t* words, int count, bool hdmi_mode) {
  if (period_ == Period::video || period_ == Period::unknown) {
    const int length = count_video(words, count);
    if (length > 0) return {period_, length};
  }
  if (is_control(words[0])) return control(words, count);
  switch (period_) {
    case Period::control: return end_control(words[0], hdmi_mode);
    case Period::packets: return packets(words, count);
    case Period::video_guard:
      if (clocks_ < hdmi::guard_band_clocks) return guard_band(words[0]);
      enter(Period::video);
      break;
    case Period::leading_guard:
    case Period::trailing_guard: return guard_band(words[0]);
    case Period::unknown:
    case Period::video: break;
  }
  return {period_};
}

Stretch PeriodDecoder::control(const std::uint32_t* words, int count) {
  Stretch stretch{Period::control};
  stretch.syncs = control_on(words[0], 0);
  const int low = control_on(words[0], 1);
  const int high = control_on(words[0], 2);
  if (low >= 0 && high >= 0) stretch.ctl = low | high << 2;

  if (period_ == Period::leading_guard || period_ == Period::packets) {
    stretch.fault = Fault::island_cut_short;
  } else if (stretch.syncs < 0 || stretch.ctl < 0) {
    stretch.fault = Fault::bad_character;
  } else if (period_ != Period::video) {
    stretch.count = count_repeats(words, count);
  }
  period_ = Period::control;
  shift_in(video_preambles_, stretch.ctl == hdmi::video_preamble, stretch.count);
  shift_in(island_preambles_, stretch.ctl == hdmi::island_preamble, stretch.count);
  return stretch;
}

Stretch PeriodDecoder::end_control(std::uint32_t word, bool hdmi_mode) {
  // A DVI source may drive CTL0..3 as it likes, so only a perfect match ends DVI mode.
  const bool video = video_preambles_ == 0xFF && is_video_guard(word);
  const bool island = island_preambles_ == 0xFF && is_island_guard(word);
  if (video || (hdmi_mode && mostly(video_preambles_))) {
    enter(Period::video_guard);
  } else if (island || (hdmi_mode && mostly(island_preambles_))) {
    enter(Period::leading_guard);
  } else {
    enter(Period::video);
    Stretch stretch{Period::video};
    if (hdmi_mode) stretch.fault = Fault::no_preamble;
    return stretch;
  }
  Stretch stretch = guard_band(word);
  stretch.proves_hdmi = video || island;
  return stretch;
}

Stretch PeriodDecoder::guard_band(std::uint32_t word) {
  Stretch stretch{period_};
  ++clocks_;
  if (period_ == Period::video_guard) {
    if (!is_video_guard(word)) stretch.fault = Fault::bad_character;
    return stretch;
  }
  if (!is_island_guard(word)) stretch.fault = Fault::bad_character;
  if (const int code = terc4_on(word, 0); code >= 0) stretch.syncs = code & 3;
  if (clocks_ == hdmi::guard_band_clocks) {
    enter(period_ == Period::leading_guard ? Period::packets : Period::control);
  }
  return stretch;
}

Stretch PeriodDecoder::packets(const std::uint32_t* words, int count) {
  const std::uint32_t word = words[0];
  Stretch stretch{Period::packets};
  // Packets are framed by counting: sources disagree on the flag in channel 0's bit 3.
  stretch.packet_clock = clocks_ % hdmi::packet_clocks;
  if (stretch.packet_clock == 0) {
    if (character_of(word, 1) == island_guard_character ||
        character_of(word, 2) == island_guard_character) {
      enter(Period::trailing_guard);
      return guard_band(word);
    }
    if (clocks_ == hdmi::most_packets_per_island * hdmi::packet_clocks) {
      enter(Period::unknown);
      stretch.period = Period::unknown;
      stretch.fault = Fault::island_too_long;
      return stretch;
    }
  }

  const int codes[] = {terc4_on(word, 0), terc4_on(word, 1), terc4_on(word, 2)};
  if (codes[0] >= 0) stretch.syncs = codes[0] & 3;
  // A bad character reads as 0, which costs each BCH block one bit at most.
  stretch.packet_bits =
      (std::max(codes[0], 0) >> 2 & 1) | std::max(codes[1], 0) << 1 | std::max(codes[2], 0) << 5;
  if ((codes[0] | codes[1] | codes[2]) < 0) {
    stretch.fault = Fault::terc4;
  } else {
    stretch.count =
        count_repeats(words, std::min(count, hdmi::packet_clocks - stretch.packet_clock));
  }
  clocks_ += stretch.count;
  return stretch;
}

}  // namespace advsim::tmds
