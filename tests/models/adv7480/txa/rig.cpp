#include "tests/models/adv7480/txa/rig.hpp"

#include <stdexcept>

#include "advsim/models/adv7480/cp/cp.hpp"
#include "advsim/models/adv7480/txa/txa.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"

namespace advsim::test {

using namespace adv7480;

hdmi::Mode tiny_mode(bool interlaced) {
  return {"tiny", 0, 0, Clock(27'000'000), {64, 16, 16, 32}, {8, 3, 2, 3}, interlaced};
}

Pixel noise(int x, int y) {
  const std::uint64_t bits = keyed_random(y, x);
  return {static_cast<int>(bits & 255), static_cast<int>(bits >> 8 & 255),
          static_cast<int>(bits >> 16 & 255)};
}

Bytes painted(const Painter& paint, int width, int height) {
  Bytes bytes;
  for (int i = 0; i < width * height; ++i) {
    for (const int value : paint(i % width, i / width)) bytes.push_back(value);
  }
  return bytes;
}

Time Video::line_start(double line) const {
  return start + mode.pixel_clock.edge(static_cast<std::int64_t>(line) * mode.horizontal.total());
}

std::vector<hdmi::Line> Video::lines() const {
  const hdmi::ModeAxis& h = mode.horizontal;
  const hdmi::ModeAxis& v = mode.vertical;
  const int halves = 2 * mode.lines_per_frame() / mode.fields();
  const hdmi::Timing::FieldLines field{v.active, halves, 2 * v.front_porch, 2 * v.sync,
                                       2 * v.back_porch};
  std::vector<hdmi::Line> all(static_cast<std::size_t>(frames * mode.lines_per_frame()));
  for (int i = 0; i < static_cast<int>(all.size()); ++i) {
    hdmi::Line& line = all[i];
    line.start = line_start(i);
    line.end = line_start(i + 1);
    line.timing = {h.active, h.front_porch, h.sync, h.back_porch, mode.interlaced, {field, field}};
    line.pixels = pixels;
    line.av_mute = av_mute;
    const int in_frame = i % mode.lines_per_frame();
    line.second_field = in_frame >= v.total();
    line.since_vsync = in_frame - (line.second_field ? v.total() : 0);
    const int row = line.since_vsync - v.sync - v.back_porch - (line.second_field ? 1 : 0);
    if (row < 0 || row >= v.active) continue;
    line.row = row;
    for (int x = 0; x < h.active; ++x) {
      const Pixel pixel = paint(x, row * mode.fields() + (line.second_field ? 1 : 0));
      for (int k = 0; k < 3; ++k) line.channels[k].push_back(pixel[2 - k]);
    }
  }
  return all;
}

Writes format_writes(std::uint8_t type) {
  const bool yuv = type == csi2::yuv422_8bit || type == csi2::yuv422_10bit;
  return {{Field(Map::io, "04"), yuv ? 0x00 : 0x02},
          {Field(Map::io, "12[3:0]"), yuv ? (type == csi2::yuv422_10bit ? 3 : 2) : 0},
          {Field(Map::io, "17"), type == csi2::rgb565 ? 0xB8 : 0x80},
          {io::RGB666_EN, type == csi2::rgb666 ? 1 : 0}};
}

int Outcome::status(const Field& field, Time time) const {
  RegisterBytes bytes;
  for (const auto& change : readback) {
    if (change.time > time) continue;
    for (const Readback::Bits& bits : change.value.changes()) {
      std::uint8_t& byte = bytes.at(static_cast<Map>(bits.map), bits.address);
      byte = (byte & ~bits.mask) | bits.value;
    }
  }
  return bytes[field];
}

std::vector<csi2::Header> Outcome::headers() const {
  std::vector<csi2::Header> all;
  for (const DphyEvent& event : events) {
    if (!event.bytes.empty()) all.push_back(csi2::read_header(event.bytes.data()).header);
  }
  return all;
}

const Finding& Outcome::finding(const std::string& id) const {
  for (const Finding& found : findings) {
    if (found.id == id) return found;
  }
  throw std::runtime_error("there is no finding " + id);
}

VideoJob::VideoJob(const Writes& writes) : settings{{0, {}}} {
  settings[0].value.core_powered = true;
  write(0, {{Field(Map::io, "00"), 0x40},
            {io::CP_FREE_RUN_EN, 0},
            {io::CSI4_EN, 1},
            {Field(Map::txa, "00"), 0x24},
            {txa::DPHY_PWDN, 0},
            {txa::MIPI_PLL_EN, 1},
            {txa::ZERO_CLK_LANE, 0}});
  write(0, format_writes(csi2::rgb888));
  write(0, writes);
}

VideoJob& VideoJob::write(Time time, const Writes& writes) {
  if (time != settings.back().time) settings.push_back({time, settings.back().value});
  for (const Write& one : writes) settings.back().value.registers.set(one.field, one.value);
  return *this;
}

Time VideoJob::end() const {
  Time last = least_end;
  for (const Video& video : videos) {
    last = std::max(last, video.frame_start(video.frames) + Cp::latency + microseconds(20));
  }
  return last;
}

Schedule<hdmi::Line> VideoJob::lines() const {
  Schedule<hdmi::Line> all;
  for (const Video& video : videos) {
    for (hdmi::Line& line : video.lines()) {
      const Time due = line.end + hdmi::receiver_latency;
      all.push(due, std::move(line));
    }
  }
  return all;
}

Schedule<hdmi::Event> VideoJob::events() const {
  using Kind = hdmi::Event::Kind;
  Schedule<hdmi::Event> all;
  const auto add = [&](Kind kind, Time time) {
    all.push(time + hdmi::receiver_latency, {kind, time, 0, {}});
  };
  for (const Video& video : videos) {
    add(Kind::video_locked, video.start);
    add(Kind::video_lost, video.frame_start(video.frames));
  }
  return all;
}

Outcome VideoJob::run(Level level, Corner corner) const {
  Cp cp;
  Txa txa;
  DphyTransmitter phy(corner, Txa::data_lanes);
  Csi2Receiver receiver(options);
  phy.watch(level);
  for (const auto& change : settings) {
    cp.put(change);
    txa.put(change);
  }

  Outcome outcome;
  Schedule<hdmi::Line> input = lines();
  Schedule<hdmi::Event> changes = events();
  const auto into = [](auto& block) {
    return [&block](auto&& item) { block.put(std::forward<decltype(item)>(item)); };
  };
  const auto keep_status = [&](const Stamped<Readback>& bits) { outcome.readback.push_back(bits); };
  const auto next_in_chip = [&] {
    return std::min({input.next_due(), changes.next_due(), cp.next_event(), txa.next_event()});
  };

  // Only the receiver needs each edge at its own time, and it goes by their stamps.
  for (Time now = 0, last = end(); now < last;) {
    now = std::min({next_in_chip(), now + microseconds(5), last});
    phy.advance_to(now);
    txa.advance_to(now);
    cp.advance_to(now);
    while (input.next_due() <= now) cp.put(input.pop().value);
    while (changes.next_due() <= now) cp.put(changes.pop().value);
    cp.lines.drain(into(txa));
    txa.phy_settings.drain(into(phy));
    txa.lines.drain(into(phy));
    cp.readback.drain(keep_status);
    txa.readback.drain(keep_status);
    for (Outbox<Finding>* box : {&cp.findings, &txa.findings, &phy.findings}) {
      box->drain([&](const Finding& finding) { outcome.add(now, finding); });
    }

    phy.words.drain(into(receiver));
    phy.pins.drain([&](const Stamped<DphyPins>& edge) {
      receiver.put(edge);
      outcome.meter.put(edge);
    });
    phy.events.drain([&](DphyEvent&& event) {
      receiver.put(event);
      outcome.events.push_back(std::move(event));
    });
  }
  outcome.take_rest(receiver);
  outcome.lanes = receiver.lanes_in_use();
  return outcome;
}

Frame VideoJob::picture() const {
  const Outcome outcome = run();
  for (const Finding& finding : outcome.findings) {
    if (finding.severity != Severity::note) throw std::runtime_error(to_string(finding));
  }
  if (outcome.frames.empty()) throw std::runtime_error("no frame came");
  return outcome.frames.back();
}

}  // namespace advsim::test
