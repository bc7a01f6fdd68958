#include <catch2/catch.hpp>

#include "advsim/models/protocols/bt656/waveform.hpp"
#include "tests/testbenches/receivers/bt656/link.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr Time start = microseconds(30);

/// At `pins` level, with the edges given in seeded batches.
Capture run_in_batches(const Bt656Job& job, Corner corner) {
  Bt656Port port(corner);
  Bt656Receiver receiver;
  port.watch(Level::pins);
  for (const auto& change : job.changes) port.put(change);
  for (const VideoLine& line : job.lines) port.put(line);

  Capture capture;
  std::vector<PinEdge> edges;
  for (Time now = 0; std::min(port.next_event(), receiver.next_event()) != never;) {
    now = std::min(now + static_cast<Time>(keyed_random(1, now) % microseconds(2)) + 1,
                   receiver.next_event());
    port.advance_to(now);
    edges.clear();
    port.pins.drain([&](const Stamped<Bt656Bus>& edge) {
      edges.push_back({edge.time, bt656_levels::pack(edge.value)});
    });
    receiver.put(PinEdgeRange{edges.data(), edges.data() + edges.size()});
    capture.take(receiver, now);
  }
  return capture;
}

void require_levels_agree(const Bt656Job& job, const Capture& tlm) {
  for (const Capture& other :
       {job.run(Level::word), job.run(Level::pins, Corner::min), job.run(Level::pins),
        job.run(Level::pins, Corner::max), run_in_batches(job, Corner::min),
        run_in_batches(job, Corner::max)}) {
    REQUIRE(other.log == tlm.log);
    REQUIRE(other.finding_log == tlm.finding_log);
  }
}

/// Four small frames as they leave the port, to be damaged.
std::vector<Bt656Line> port_lines() {
  Bt656Port port;
  port.watch(Level::tlm);
  port.put({start, {true, true, true}});
  for (VideoLine& line : make_lines(small(), 4, start)) {
    if (line.number == 2) line.ancillary = ancillary_packet(1);
    port.put(line);
  }
  port.advance_to(seconds(1));
  return port.lines.take_all();
}

Capture receive(const std::vector<Bt656Line>& lines, Level level) {
  Bt656Receiver receiver;
  Bt656Waveform waveform(Corner::typ);
  for (const Bt656Line& line : lines) level == Level::tlm ? receiver.put(line) : waveform.add(line);
  receiver.put(PinEdgeRange{waveform.edges.packed.begin(), waveform.edges.packed.end()});
  Capture capture;
  capture.take_rest(receiver);
  return capture;
}

}  // namespace

TEST_CASE("BT.656 carries each standard raster pixel for pixel, from its first frame") {
  const auto [raster, height] =
      GENERATE(table<Raster, int>({{pal(), 576},
                                   {ntsc(), 507},
                                   {interlaced(1716, 1440, 244, 243, 17), 487},
                                   {progressive(1716, 1440, 507, 17), 507}}));
  const Bt656Job job{make_lines(raster, 1, start)};
  const Capture capture = job.run(Level::tlm);
  REQUIRE(capture.frames.size() == 1);
  const Frame& frame = capture.frames[0];
  CHECK((frame.width == 720 && frame.height == height && frame.interlaced != raster.progressive));
  CHECK((frame.data == picture(0, height, 1440)));
  CHECK(frame.start == job.lines[raster.runs[0].lines].clock.at(3));
  CHECK(frame.time == job.lines[raster.lines() - raster.runs.back().lines].clock.at(3));
  CHECK_THAT(capture.log[0], Catch::StartsWith(std::to_string(frame.time + microseconds(250))));
  CHECK(capture.findings.empty());
}

TEST_CASE("the levels of BT.656 agree through changes of polarity, rate and drive") {
  const Bt656Job job = eventful_bt656_job();
  const Capture tlm = job.run(Level::tlm);
  REQUIRE(tlm.frames.size() == 5);
  CHECK(tlm.frames[1].data == picture(1, 7, 32));
  CHECK(tlm.frames[3].data == picture(4, 7, 32));
  REQUIRE(tlm.packets.size() == 4);
  CHECK(tlm.packets[2].bytes == ancillary_packet(24));
  CHECK(ids(tlm.findings) == Ids{"VIDEO-FIELD-DROPPED"});
  require_levels_agree(job, tlm);
}

TEST_CASE("the levels of BT.656 agree under seeded changes of every setting") {
  const int seed = GENERATE(range(0, 12));
  Bt656Job job{make_lines(seed % 2 == 0 ? small() : small_progressive(), 8, start, 1, 0.06)};
  for (std::size_t line = 0; line < job.lines.size(); ++line) {
    const std::uint64_t bits = keyed_random(seed, line);
    const auto mostly = [&](int shift) { return (bits >> shift & 127) != 0; };
    job.change_during(line, {mostly(8), mostly(16), mostly(24), (bits & 1) != 0, (bits & 2) != 0});
    if ((bits & 12) == 0) job.lines[line].ancillary = ancillary_packet(bits >> 32);
  }
  const Capture tlm = job.run(Level::tlm);
  CAPTURE(seed);
  CHECK(tlm.frames.size() >= 2);
  for (const Finding& finding : tlm.findings) CHECK(finding.severity == Severity::note);
  require_levels_agree(job, tlm);
}

TEST_CASE("a jump in the source costs one BT.656 frame and a note") {
  Bt656Job job{make_lines(ntsc(), 3, start)};
  skip_lines(job.lines, 600, GENERATE(1, 100, 190, 300));
  const Capture capture = job.run(Level::tlm);
  REQUIRE(capture.frames.size() == 2);
  CHECK((capture.frames[1].data == picture(2, 507, 1440)));
  CHECK(ids(capture.findings) == Ids{"VIDEO-FIELD-DROPPED"});
}

TEST_CASE("each fault in a BT.656 stream has its finding") {
  constexpr int sav = 240 - 32 - 4;
  const std::string dropped = "VIDEO-FIELD-DROPPED";
  const auto [line, at, flip, expected, frames] =
      GENERATE_COPY(table<int, int, int, Ids, std::size_t>({
          {38, 3, 0x20, {"BT656-PROTECTION"}, 4},
          {38, 3, 0x21, {"BT656-PROTECTION", dropped}, 3},
          {38, sav + 3, 0x80 ^ 0xC7, {"BT656-CODE-ORDER", dropped}, 3},
          {38, sav, 0x7F, {"BT656-CODE-ORDER", "BT656-RESERVED-BYTE", dropped}, 3},
          {38, 20, 0x7F, {"BT656-RESERVED-BYTE"}, 4},
          {38, 20, 0x80, {"BT656-RESERVED-BYTE"}, 4},
          {35, 10, 0x02, {"BT656-ANC-CHECKSUM"}, 4},
      }));
  CAPTURE(at, flip);
  std::vector<Bt656Line> lines = port_lines();
  lines[line].bytes[at] ^= flip;
  const Capture capture = receive(lines, Level::tlm);
  CHECK(ids(capture.findings) == expected);
  CHECK(capture.frames.size() == frames);
  CHECK(receive(lines, Level::pins).finding_log == capture.finding_log);
}

TEST_CASE("a BT.656 receiver says when the timing codes stop, and recovers") {
  std::vector<Bt656Line> lines = port_lines();
  lines[34].bytes.resize(lines[34].clock.cycles = 9000, 0x80);
  const Capture capture = receive(lines, Level::tlm);
  CHECK(ids(capture.findings) == Ids{"BT656-SYNC-LOST"});
  CHECK(capture.frames.size() == 4);
}

TEST_CASE("garbage gives a BT.656 receiver findings and no frame, and it recovers") {
  const int seed = GENERATE(range(0, 4));
  const bool by_line = GENERATE(true, false);
  const Bytes likely{0xFF, 0x00, 0x00, 0x80, 0x9D, 0xB6, 0xDA, 0xFF};
  Bt656Receiver receiver;
  Capture capture;
  Bt656Line line;
  for (int i = 0; i < 200'000; ++i) {
    const std::uint64_t bits = keyed_random(seed, i);
    const auto byte = static_cast<std::uint8_t>(bits % 16 < 14 ? likely[bits >> 8 & 7] : bits >> 8);
    const Time now = nanoseconds(20) * i;
    line.bytes.push_back(byte);
    if (!by_line) {
      receiver.put(Stamped<Bt656Bus>{now, {(bits >> 20 & 7) != 0 && i % 2 == 0, byte, true, true}});
    } else if (i % 1000 == 999) {
      line.clock = {now - microseconds(19), now, 1000};
      receiver.put(std::exchange(line, {}));
    }
    capture.take(receiver, now);
  }
  CHECK(capture.frames.empty());
  CHECK(capture.findings.size() > 10);

  receiver.put(Bt656Line{{}, {}, false, false});
  for (const Bt656Line& good : port_lines()) receiver.put(good);
  capture.take_rest(receiver);
  CHECK(capture.frames.size() == 4);
}
