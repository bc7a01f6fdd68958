#include "tests/models/adv7480/tmds/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string_view>

#include "advsim/models/core/hash.hpp"

namespace advsim::test {

namespace {

std::size_t hash_of(const std::vector<std::uint8_t>& bytes) {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

std::uint32_t crc_step(std::uint32_t crc, std::uint8_t byte) {
  crc ^= byte;
  for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (0xEDB88320 & -(crc & 1));
  return crc;
}

}  // namespace

Adv7480Settings receiver_on() {
  Adv7480Settings settings;
  settings.core_powered = settings.receiver_powered = true;
  settings.cable_detected = settings.terminated = true;
  return settings;
}

void serialise(const Words& words, Clock clock, Time origin, const Link& link,
               const std::function<void(Time, const TmdsLevels&)>& put) {
  const Clock bit_clock(clock.numerator() * 10, clock.denominator());
  const double bit_time = 1e12 / bit_clock.hertz();
  const auto bits = static_cast<std::int64_t>(words.size()) * 10;
  TmdsLevels levels;
  // Pair 3 is the clock.
  const auto level = [&](int pair) -> bool& {
    return pair == 3 ? levels.clock : levels.data[pair];
  };
  std::array<std::int64_t, 4> next{};
  std::array<Time, 4> due{};
  const auto seek = [&](int pair) {
    std::int64_t& n = next[pair];
    const auto bit = [&] {
      return pair == 3 ? n % 10 < 5 : (words[n / 10] >> (10 * pair + n % 10) & 1) != 0;
    };
    while (n < bits && bit() == level(pair)) ++n;
    double delay = pair == 3 ? 0 : link.skew[pair];
    if (pair != 3)
      delay += link.jitter * (static_cast<double>(keyed_random(pair, n) % 201) / 100 - 1);
    due[pair] =
        n == bits ? never : origin + bit_clock.edge(n) + static_cast<Time>(delay * bit_time);
  };
  for (int pair = 0; pair < 4; ++pair) seek(pair);
  while (true) {
    const int pair = static_cast<int>(std::min_element(due.begin(), due.end()) - due.begin());
    if (due[pair] == never) return;
    level(pair) = !level(pair);
    put(due[pair], levels);
    seek(pair);
  }
}

void Recording::add(Time now, const hdmi::Line& line) {
  mistimed += now != line.end + hdmi::receiver_latency;
  transcript.push_back(fmt::format("{}: line {} to {}, {} {} {} {}, {:x} {:x} {:x}", now,
                                   line.start, line.end, line.since_vsync, line.row,
                                   line.second_field, line.av_mute, hash_of(line.channels[0]),
                                   hash_of(line.channels[1]), hash_of(line.channels[2])));
  lines.push_back(line);
}

void Recording::add(Time now, const hdmi::Event& event) {
  mistimed += now != event.time + hdmi::receiver_latency;
  std::string text =
      fmt::format("{}: event {} at clock {}, {:02X}", now, static_cast<int>(event.kind),
                  event.tmds_clocks, fmt::join(event.packet.header, ""));
  for (const auto& bytes : event.packet.subpackets)
    text += fmt::format(" {:02X}", fmt::join(bytes, ""));
  transcript.push_back(text);
  events.push_back(event);
}

void Recording::add(Time now, const Stamped<Readback>& readback) {
  mistimed += readback.time <= now;
  std::string text = fmt::format("{}: readback for {}", now, readback.time);
  for (const Readback::Bits& bits : readback.value.changes()) {
    std::uint8_t& byte = status.at(static_cast<adv7480::Map>(bits.map), bits.address);
    byte = static_cast<std::uint8_t>((byte & ~bits.mask) | bits.value);
    raised_[{bits.map, bits.address, bits.mask}] += bits.value != 0;
    text += fmt::format(" {}.{:02X}&{:02X}={:02X}", bits.map, bits.address, bits.mask, bits.value);
  }
  transcript.push_back(text);
}

int Recording::count(hdmi::Event::Kind kind) const {
  return static_cast<int>(std::count_if(events.begin(), events.end(),
                                        [&](const auto& event) { return event.kind == kind; }));
}

const hdmi::Event& Recording::last(hdmi::Event::Kind kind) const {
  const auto found = std::find_if(events.rbegin(), events.rend(),
                                  [&](const auto& event) { return event.kind == kind; });
  if (found == events.rend()) throw std::runtime_error("no such event");
  return *found;
}

int Recording::raised(const Field& bit) const {
  const auto found = raised_.find({bit.map(), bit.address(), bit.begin()->mask()});
  return found == raised_.end() ? 0 : found->second;
}

std::vector<int> Recording::infoframe_bytes(int address, int count) const {
  std::vector<int> bytes;
  while (count-- > 0)
    bytes.push_back(status.at(adv7480::Map::infoframe, static_cast<std::uint8_t>(address++)));
  return bytes;
}

std::string Recording::finding_ids() const {
  std::vector<std::string> ids;
  for (const Finding& finding : findings.all()) ids.push_back(finding.id);
  return fmt::format("{}", fmt::join(ids, " "));
}

int Recording::wrong_bytes(std::size_t first) const {
  if (first >= lines.size()) throw std::runtime_error("no lines came");
  int wrong = 0;
  for (std::size_t i = first; i < lines.size(); ++i) {
    const hdmi::Line& line = lines[i];
    const int y = line.timing.interlaced ? 2 * line.row + line.second_field : line.row;
    for (int c = 0; c < 3; ++c) {
      for (int x = 0; line.row >= 0 && x < line.timing.width; ++x) {
        wrong += line.channels[c].at(x) != pixel_value(c, x, y);
      }
    }
  }
  return wrong;
}

int Recording::torn_lines() const {
  int torn = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const hdmi::Line& line = lines[i];
    for (const auto& plane : line.channels) {
      torn += static_cast<int>(plane.size()) != (line.row < 0 ? 0 : line.timing.width);
    }
    if (i == 0) continue;
    const hdmi::Line& last = lines[i - 1];
    const bool field_ends = last.row == last.timing.fields[last.second_field].height - 1;
    const bool row_follows =
        field_ends ? line.row == -1 : line.row == last.row + 1 || line.row + last.row == -2;
    torn += line.start != last.end || !row_follows ||
            (line.since_vsync != 0 && line.since_vsync != last.since_vsync + 1);
  }
  return torn;
}

std::vector<std::uint32_t> Recording::frame_crcs() const {
  std::vector<std::uint32_t> crcs;
  std::uint32_t crc = 0;
  for (const hdmi::Line& line : lines) {
    if (line.row < 0) continue;
    if (line.row == 0) crc = ~0U;
    for (int x = 0; x < line.timing.width; ++x) {
      for (int c = 2; c >= 0; --c) crc = crc_step(crc, line.channels[c][x]);
    }
    if (line.row == line.timing.fields[0].height - 1) crcs.push_back(~crc);
  }
  return crcs;
}

Bench::Bench(Link link, const TmdsReceiverOptions& options) : receiver(options), link_(link) {
  receiver.put({1, receiver_on()});
}

void Bench::run_until(Time time) {
  for (Time next = receiver.next_event(); next <= time; next = receiver.next_event()) {
    mistimed += next < now;
    now = next;
    receiver.advance_to(now);
    receiver.lines.drain([&](hdmi::Line&& line) {
      add(now, line);
      receiver.recycle(std::move(line));
    });
    receiver.events.drain([&](const hdmi::Event& event) { add(now, event); });
    receiver.readback.drain([&](const Stamped<Readback>& readback) { add(now, readback); });
    receiver.findings.drain([&](const Finding& finding) {
      findings.add(finding);
      transcript.push_back(fmt::format("{}: {}", now, to_string(finding)));
    });
  }
  now = std::max(now, time);
}

void Bench::send_runs(const Words& words, Clock clock) {
  const auto total = static_cast<std::int64_t>(words.size());
  const std::int64_t longest = std::max<std::int64_t>(clock.edges_before(longest_tmds_run), 1);
  for (std::int64_t first = 0; first < total;) {
    const std::uint64_t draw = keyed_random(link_.cuts, draws_++);
    const std::int64_t most = draw % 2 == 0 ? longest : std::min<std::int64_t>(longest, 40);
    const std::int64_t count = std::min<std::int64_t>(1 + (draw >> 8) % most, total - first);
    const TmdsRun run{
        clock, next_edge, first, {words.begin() + first, words.begin() + first + count}};
    first += count;
    // Some come at the last moment, but not where the test is about to act.
    const bool late = draw % 7 == 0 && total - first > 2 * longest;
    const Time time = late ? run.time_of(0) + longest_tmds_run : run.time_of(count - 1);
    run_until(time);
    receiver.put(now, run);
  }
}

void Bench::send(const Words& words, Clock clock) {
  if (link_.level == Level::tlm) send_runs(words, clock);
  for (std::size_t i = 0; link_.level == Level::word && i < words.size(); ++i) {
    run_until(next_edge + clock.edge(i));
    receiver.put(now, words[i]);
  }
  if (link_.level == Level::pins) {
    serialise(words, clock, next_edge, link_, [&](Time time, const TmdsLevels& levels) {
      run_until(time);
      receiver.put(time, levels);
    });
  }
  next_edge += clock.edge(words.size());
}

void Bench::wait(Time duration) {
  run_until(next_edge + duration - microseconds(1));
  next_edge += duration;
}

void Bench::configure(const Adv7480Settings& settings, Time delay) {
  receiver.put({next_edge + delay, settings});
}

std::string first_difference(const Recording& a, const Recording& b) {
  const auto [left, right] = std::mismatch(a.transcript.begin(), a.transcript.end(),
                                           b.transcript.begin(), b.transcript.end());
  if (left == a.transcript.end() && right == b.transcript.end()) return {};
  return (left == a.transcript.end() ? "nothing" : *left) + "\n" +
         (right == b.transcript.end() ? "nothing" : *right);
}

}  // namespace advsim::test
