#include "advsim/models/adv7480/pixel_port/latch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/pixel_port/findings.hpp"
#include "advsim/models/protocols/bt656/waveform.hpp"

namespace advsim {

namespace {

/// More than the longest line has at the highest rate.
constexpr std::size_t most_payload = 16384;

CpSamples demultiplexed(const std::vector<std::uint8_t>& bytes) {
  const std::size_t width = bytes.size() / 2;
  const std::size_t stride = plane_stride(static_cast<int>(width));
  CpSamples samples(2 * stride);
  for (std::size_t x = 0; x < width; ++x) {
    samples[x] = bytes[2 * x + 1];
    samples[stride + x] = bytes[2 * x];
  }
  return samples;
}

}  // namespace

void PixelLatch::put(const Bt656Line& line) {
  arrived_ = line.clock.end;
  const bool one_mode = mode_.next_change() > line.clock.end;
  if (one_mode && mode_.current() == Mode::off) {
    bus_.llc = line.llc_driven && line.llc_inverted == line.llc_half_rate;
    bus_.data = line.data_driven && !line.bytes.empty() ? line.bytes.back() : 0;
  } else if (one_mode && keeps_step_with(line)) {
    take_whole(line);
  } else {
    Bt656Waveform wave;
    wave.add(line);
    while (!wave.edges.empty()) take_change(wave.edges.pop());
  }
}

void PixelLatch::put(const Stamped<Bt656Bus>& change, bool timed) {
  arrived_ = change.time;
  Stamped<Bt656Bus> seen = change;
  if (!seen.value.data_driven) seen.value.data = 0;
  if (!seen.value.llc_driven) seen.value.llc = false;
  take_change(seen);
  if (!timed) return;
  using Edges = PixelInputChecker::Edges;
  const Mode mode = mode_.current();
  checker_.put(seen,
               mode == Mode::off ? Edges::none : (mode == Mode::sdr ? Edges::rising : Edges::both));
  checker_.findings.drain([this](Finding&& finding) { publish(std::move(finding)); });
}

// Whether each of the line's bytes is latched once, and within the line.
bool PixelLatch::keeps_step_with(const Bt656Line& line) const {
  if (line.bytes.empty() || !line.data_driven || !line.llc_driven) return false;
  if (mode_.current() == Mode::sdr) return !line.llc_half_rate && !line.llc_inverted;
  return line.llc_half_rate && bus_.llc == line.llc_inverted && line.bytes.size() % 2 == 0;
}

void PixelLatch::take_whole(const Bt656Line& line) {
  take_edge(line.clock.start);
  const std::size_t size = line.bytes.size();
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t plain = deframer_.take_payload(&line.bytes[i], size - i);
    bytes_ += static_cast<std::int64_t>(plain);
    i += plain;
    if (deframer_.payload().size() > most_payload) lose_sync();
    if (i == size) break;
    const auto half_cycle = static_cast<std::int64_t>(2 * i) + (line.llc_half_rate ? 1 : 0);
    take_byte(line.bytes[i], line.clock.at(half_cycle, 2));
  }
  last_edge_ = line.clock.at(2 * static_cast<std::int64_t>(size) - 1, 2);
  bus_.llc = line.llc_inverted == line.llc_half_rate;
  bus_.data = line.bytes.back();
}

void PixelLatch::take_change(const Stamped<Bt656Bus>& change) {
  const auto& [time, bus] = change;
  if (mode_.next_change() <= time) {
    mode_.at(time);
    lose_sync();
  }
  if (bus.llc != bus_.llc && mode_.current() != Mode::off) {
    const bool ddr = mode_.current() == Mode::ddr;
    const Time stamp = ddr ? time : last_edge_;
    take_edge(time);
    // As a flip-flop does, an edge sees the data from before its own instant.
    if (ddr || bus.llc) take_byte(data_changed_at_ == time ? earlier_data_ : bus_.data, stamp);
  }
  if (bus.data != bus_.data) {
    if (data_changed_at_ != time) earlier_data_ = bus_.data;
    data_changed_at_ = time;
  }
  bus_ = bus;
}

void PixelLatch::take_edge(Time time) {
  if (time - std::exchange(last_edge_, time) > longest_llc_pause) lose_sync();
}

void PixelLatch::take_byte(std::uint8_t byte, Time stamp) {
  ++bytes_;
  if (deframer_.take(byte) == Bt656Deframer::Found::code) {
    take_xy(byte, stamp);
  } else if (deframer_.payload().size() > most_payload) {
    lose_sync();
  }
}

void PixelLatch::take_xy(std::uint8_t xy, Time stamp) {
  const std::optional<TimingCode> code = code_within_one_bit(xy);
  const std::optional<TimingCode> last = deframer_.last_code();
  if (!code) {
    // Out of sync, FF 00 00 may be the end of something else.
    if (last) {
      publish(rules::pixel_in_code(
          stamp, fmt::format("timing code {:02X} has more than one wrong bit", xy), {}, "lost"));
    }
    return lose_sync();
  }
  last_code_ = stamp;
  if (code->xy() != xy) {
    publish(rules::pixel_in_code(
        stamp, fmt::format("timing code {:02X} was corrected to {:02X}", xy, code->xy()), {},
        "corrected"));
  }

  if (last && !code->follows(*last)) {
    publish(rules::pixel_in_code(
        stamp, fmt::format("timing code {:02X} follows {:02X}", code->xy(), last->xy()), {},
        "order"));
    line_start_.reset();
  } else if (!code->eav && bytes_come_twice()) {
    publish(rules::pixel_in_not_ddr(stamp, "both edges of LLC latch each byte: the input is SDR",
                                    "clear SD_DDR_OUT, bit 2 of IO 0x11"));
    line_start_.reset();
  }
  if (code->eav) {
    if (last) end_line(*last, *code, stamp);
    line_start_ = stamp;
    bytes_ = 0;
  }
  deframer_.accept(*code);
}

// SDR on both edges has the codes of BT.1120's multiplex, but its blanking is 80 80 10 10.
bool PixelLatch::bytes_come_twice() const {
  const std::vector<std::uint8_t>& blanking = deframer_.payload();
  if (mode_.current() != Mode::ddr || !deframer_.doubled() || blanking.size() < 4) return false;
  const std::uint8_t* const last = &blanking[blanking.size() - 4];
  return last[0] == last[1] && last[2] == last[3] && last[1] != last[2];
}

void PixelLatch::end_line(TimingCode code, TimingCode next, Time stamp) {
  if (!line_start_) return;
  const Time start = *line_start_;
  if (stamp - start > longest_line) {
    return publish(
        rules::pixel_rate(stamp,
                          fmt::format("a line at the pixel port lasts {}; the limit is {}",
                                      format_time(stamp - start), format_time(longest_line)),
                          "use a mode from 480i to 720p or 1080i", "line"));
  }
  if (start + line_wait <= arrived_) return;  // Its EAV came in a `tlm` line that is too long.
  const std::vector<std::uint8_t>& active = deframer_.payload();
  lines.push(start + line_wait, {start, stamp, static_cast<int>(bytes_),
                                 static_cast<int>(active.size()), mode_.current() == Mode::ddr,
                                 code, next, code.blanking ? CpSamples{} : demultiplexed(active)});
}

void PixelLatch::lose_sync() {
  deframer_.lose_sync();
  line_start_.reset();
}

void PixelLatch::publish(Finding finding) {
  const Time due = std::max(finding.time + line_wait, arrived_ + 1);
  findings.push(due, std::move(finding));
}

}  // namespace advsim
