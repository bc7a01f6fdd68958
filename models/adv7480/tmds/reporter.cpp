#include "advsim/models/adv7480/tmds/reporter.hpp"

#include <algorithm>
#include <utility>

namespace advsim::tmds {

namespace {

constexpr std::size_t most_spare_planes = 64;

/// Readback must be sent before the time that it names.
constexpr Time readback_notice = 1;

}  // namespace

Readback& Reporter::readback_at(Time time) {
  const Time due = time + hdmi::receiver_latency;
  if (readback_.empty() || readback_.back().time < due) readback_.push_back({due, {}});
  return readback_.back().value;
}

void Reporter::set(Time time, const Field& field, int value) {
  if (status_[field] == value) return;
  status_.set(field, value);
  readback_at(time).set(field, value);
}

void Reporter::set_infoframe_byte(Time time, int address, std::uint8_t value) {
  const auto place = static_cast<std::uint8_t>(address);
  if (std::exchange(status_.at(adv7480::Map::infoframe, place), value) == value) return;
  readback_at(time).set_byte(adv7480::Map::infoframe, place, value);
}

void Reporter::event(hdmi::Event::Kind kind, Instant at, const hdmi::Packet& packet) {
  events_.push(at.time + hdmi::receiver_latency, {kind, at.time, at.clock, packet});
}

void Reporter::line(hdmi::Line&& line) {
  const Time due = line.end + hdmi::receiver_latency;
  lines_.push(due, std::move(line));
}

void Reporter::finding(Finding finding) {
  const Time due = finding.time + hdmi::receiver_latency;
  findings_.push(due, std::move(finding));
}

Planes Reporter::planes(int width) {
  Planes planes;
  if (!spare_.empty()) {
    planes = std::move(spare_.back());
    spare_.pop_back();
  }
  for (auto& plane : planes) plane.resize(width);
  return planes;
}

void Reporter::recycle(Planes&& planes) {
  if (!planes[0].empty() && spare_.size() < most_spare_planes) spare_.push_back(std::move(planes));
}

Time Reporter::next_due() const {
  return std::min({lines_.next_due(), events_.next_due(), findings_.next_due(),
                   readback_.empty() ? never : readback_.front().time - readback_notice});
}

void Reporter::release(Time now, Outputs& outputs) {
  for (Time due = next_due(); due <= now; due = next_due()) {
    const bool wiped = due - hdmi::receiver_latency < last_reset_.at(due);
    if (lines_.next_due() == due) {
      Stamped<hdmi::Line> line = lines_.pop();
      if (!wiped) outputs.lines.push(std::move(line.value));
    } else if (events_.next_due() == due) {
      const Stamped<hdmi::Event> event = events_.pop();
      if (!wiped) outputs.events.push(event.value);
    } else if (findings_.next_due() == due) {
      outputs.findings.push(findings_.pop().value);
    } else {
      // The changes that the reset itself makes go too: the registers have cleared themselves.
      if (!wiped) outputs.readback.push(std::move(readback_.front()));
      readback_.pop_front();
    }
  }
  last_reset_.at(now);
}

}  // namespace advsim::tmds
