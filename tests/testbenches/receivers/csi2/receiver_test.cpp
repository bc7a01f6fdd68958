#include <catch2/catch.hpp>
#include <sstream>

#include "tests/testbenches/receivers/csi2/link.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

const std::string dropped = "VIDEO-FIELD-DROPPED";

void require_levels_agree(const Csi2Job& job, const Capture& tlm, Corner corner) {
  for (const Capture& other : {job.run(Level::word), job.run(Level::pins, corner)}) {
    REQUIRE(other.log == tlm.log);
    REQUIRE(other.finding_log == tlm.finding_log);
  }
}

using Events = std::vector<DphyEvent>;

/// Four small frames as they leave the D-PHY, to be damaged.
Events link_events() {
  const Csi2Job job{make_lines(small(), 4, link_ready)};
  DphyTransmitter phy = job.loaded_phy(Level::tlm);
  phy.advance_to(job.end());
  return phy.events.take_all();
}

Capture receive(const Events& events, Csi2Receiver receiver = Csi2Receiver()) {
  for (const DphyEvent& event : events) receiver.put(event);
  Capture capture;
  capture.take_rest(receiver);
  return capture;
}

/// Drives lane 0 by hand under a running clock: "01" is an LP state, "H0110" a run of HS bits.
/// LP states and the last HS bit are held for long enough to suit the receiver's timers.
std::pair<Ids, std::vector<Bytes>> decode(const std::string& script) {
  DphyReceiver phy;
  Stamped<DphyPins> now{0, {{false, true, true}}};
  const auto put = [&] {
    now.time += nanoseconds(2);
    phy.put(now);
  };
  const auto hold = [&](int intervals) {
    for (int i = 0; i < intervals; ++i) {
      put();
      std::swap(now.value.clock.p, now.value.clock.n);
      put();
    }
  };
  std::istringstream words(script);
  for (std::string word; words >> word;) {
    if (word[0] != 'H') {
      if (now.value.data[0].hs) hold(24);
      now.value.data[0] = {word[0] == '1', word[1] == '1'};
      hold(35);
      continue;
    }
    for (const char bit : word.substr(1)) {
      now.value.data[0] = {bit == '1', bit == '0', true};
      hold(1);
    }
  }
  std::vector<Bytes> bursts;
  phy.events.drain([&](const DphyEvent& event) {
    if (!event.bytes.empty()) bursts.push_back(event.bytes);
  });
  return {ids(phy.findings.take_all()), bursts};
}

}  // namespace

TEST_CASE("CSI-2 carries each standard raster pixel for pixel") {
  const auto [raster, height] = GENERATE(
      table<Raster, int>({{pal(), 576}, {ntsc(), 507}, {progressive(1728, 1440, 576, 48), 576}}));
  Csi2Job job{make_lines(raster, 2, link_ready, 1, 0.01)};
  job.csi2_changes[0].value.first_field = true;
  job.csi2_changes[0].value.swap_frame_numbers = height == 507;
  const Capture capture = job.run(Level::tlm);
  REQUIRE(capture.frames.size() == (raster.progressive ? 2 : 1));
  const Frame& frame = capture.frames.back();
  CHECK((frame.width == 720 && frame.height == height && frame.interlaced != raster.progressive));
  CHECK((frame.data == picture(1, height, 1440)));
  CHECK_THAT(capture.log.back(), Catch::StartsWith(std::to_string(frame.time + microseconds(250))));
  CHECK(capture.findings.empty());
}

TEST_CASE("without line numbers, the line count tells progressive CSI-2 from interlaced") {
  const Raster raster = GENERATE(ntsc(), progressive(1716, 1440, 507, 17));
  Csi2Job job{make_lines(raster, 1, link_ready)};
  job.csi2_changes[0].value.line_start_type = job.csi2_changes[0].value.line_end_type = 0x08;
  const Capture capture = job.run(Level::tlm);
  CHECK(capture.frames.at(0).interlaced != raster.progressive);
  CHECK(capture.findings.empty());
}

TEST_CASE("the levels of CSI-2 agree through changes in mid-frame and a restart") {
  const auto [lanes, corner] =
      GENERATE(table<int, Corner>({{1, Corner::min}, {2, Corner::typ}, {4, Corner::max}}));
  const Csi2Job job = eventful_csi2_job(lanes);
  const Capture tlm = job.run(Level::tlm);
  REQUIRE(tlm.frames.size() == 6);
  CHECK(tlm.frames[1].data == picture(1, 7, 32));
  CHECK(tlm.frames[5].data == picture(13, 7, 32));
  REQUIRE(tlm.packets.size() == 4);
  CHECK(tlm.packets[3].bytes == ancillary_packet(33));
  CHECK(ids(tlm.findings) == Ids{"CSI2-CRC-OFF", dropped});
  require_levels_agree(job, tlm, corner);
}

TEST_CASE("the levels of CSI-2 agree, with no error, however the link is stopped") {
  using Stop = void (*)(DphySettings&);
  const Stop stop = GENERATE(
      as<Stop>{}, [](DphySettings& s) { s.in_reset = true; },
      [](DphySettings& s) { s.core_powered = false; },
      [](DphySettings& s) { s.data_force = LaneForce::ulps; },
      [](DphySettings& s) { s.clock_force = LaneForce::ulps; });
  Csi2Job job{make_lines(small_progressive(), 32, link_ready)};
  job.change_during(25, [&](Csi2Settings&, DphySettings& dphy) { stop(dphy); });
  job.change_during(28, [](Csi2Settings&, DphySettings& dphy) { dphy = dphy_on(true); });
  const Capture tlm = job.run(Level::tlm);
  CHECK(tlm.frames.at(2).start > job.lines[28].clock.start);
  CHECK(tlm.frames.back().data == picture(31, 6, 32));
  CHECK(ids(tlm.findings) == Ids{dropped});
  require_levels_agree(job, tlm, Corner::typ);
}

TEST_CASE("a receiver armed after the clock lane's start takes nothing until it restarts") {
  Csi2Job job = eventful_csi2_job();
  job.options.armed_at = job.lines[4].clock.at(40);
  const Capture tlm = job.run(Level::tlm);
  REQUIRE(tlm.frames.size() == 3);
  CHECK(tlm.frames[0].start > job.lines[60].clock.start);
  CHECK(tlm.findings.at(0).id == "DPHY-CLOCK-START");
  require_levels_agree(job, tlm, Corner::typ);
}

TEST_CASE("a jump in the source costs one CSI-2 frame and a note") {
  Csi2Job job{make_lines(ntsc(), 3, link_ready)};
  skip_lines(job.lines, 600, GENERATE(1, 100, 190, 300));
  // One line is then twice as long.
  const Time extra = job.lines[600].clock.end - job.lines[600].clock.start;
  for (std::size_t i = 600; i < job.lines.size(); ++i) {
    job.lines[i].clock.start += i == 600 ? 0 : extra;
    job.lines[i].clock.end += extra;
  }
  const Capture capture = job.run(Level::tlm);
  REQUIRE(capture.frames.size() == 2);
  CHECK((capture.frames[1].data == picture(2, 507, 1440)));
  CHECK(ids(capture.findings) == Ids{dropped});
}

TEST_CASE("each fault in a CSI-2 stream has its finding") {
  // From the third frame's Frame Start: four times Line Start, video and Line End; then Frame End.
  using Fault = void (*)(Bytes&);
  const Fault lose = [](Bytes& b) { b = csi2::short_packet({0, 0x08, 0}); };
  const auto [packet, fault, expected, frames] = GENERATE_COPY(table<int, Fault, Ids, std::size_t>({
      {2, [](Bytes& b) { b[1] ^= 0x10; }, {"CSI2-ECC-CORRECTED"}, 4},
      {2, [](Bytes& b) { b[1] ^= 0x11; }, {"CSI2-ECC", "CSI2-LINE-ORDER", dropped}, 3},
      {2, [](Bytes& b) { b[9] ^= 0x01; }, {"CSI2-CRC"}, 4},
      {2, [](Bytes& b) { b.pop_back(); }, {"CSI2-LINE-ORDER", "CSI2-TRUNCATED", dropped}, 3},
      {2, [](Bytes& b) { b.push_back(0); }, {"CSI2-TRUNCATED", dropped}, 3},
      {0, lose, {"CSI2-FRAME-ORDER", dropped}, 3},
      {13, lose, {"CSI2-FRAME-ORDER", dropped}, 3},
      {13, [](Bytes& b) { b = csi2::short_packet({0, 1, 2}); }, {"CSI2-FRAME-ORDER", dropped}, 3},
      {4, lose, {"CSI2-LINE-ORDER", dropped}, 3},
      {6, lose, {"CSI2-LINE-ORDER", dropped}, 3},
      {12, lose, {"CSI2-LINE-ORDER", dropped}, 3},
      {7, [](Bytes& b) { b = csi2::short_packet({0, 2, 8}); }, {"CSI2-LINE-ORDER", dropped}, 3},
      {5,
       [](Bytes& b) { b = csi2::long_packet(0, 0x1E, &b[4], 28); },
       {dropped, "VIDEO-LINE-LENGTH"},
       3},
      {5,
       [](Bytes& b) { b = csi2::long_packet(0, 0x24, &b[4], 30); },
       {"CSI2-DATA-TYPE", dropped},
       3},
      {2,
       [](Bytes& b) { b = csi2::long_packet(0, 0x24, &b[4], 31); },
       {"CSI2-DATA-TYPE", dropped, "VIDEO-LINE-LENGTH"},
       3},
      {3,
       [](Bytes& b) { b.insert(b.end(), {0x43, 0x00, 0x00, csi2::ecc(0x43)}); },
       {"CSI2-VIRTUAL-CHANNEL"},
       4},
  }));
  Events events = link_events();
  const auto third_frame = events.end() - 2 * (14 + 11);
  REQUIRE(third_frame->bytes == csi2::short_packet({0, csi2::frame_start, 1}));
  fault(third_frame[packet].bytes);
  const Capture capture = receive(events);
  CAPTURE(packet);
  CHECK(ids(capture.findings) == expected);
  CHECK(capture.frames.size() == frames);
}

TEST_CASE("a receiver set to one virtual channel takes no other") {
  CHECK(receive(link_events(), Csi2Receiver({1, 0, 0})).frames.size() == 4);
  const Capture other = receive(link_events(), Csi2Receiver({1, 0, 1}));
  CHECK(other.frames.empty());
  CHECK(ids(other.findings) == Ids{"CSI2-VIRTUAL-CHANNEL"});
}

TEST_CASE("each fault on a data lane's pins has its finding") {
  using Result = std::pair<Ids, std::vector<Bytes>>;
  CHECK(decode("11 01 00 H00000 H00011101 H10000000 H11111111 H00000 11") ==
        Result{{}, {{0x01, 0xFF}}});
  CHECK(decode("11 00 H00000 H00011101 H10000000 H111 11") == Result{});
  CHECK(decode("11 01 H00000 H00011101 H10000000 H111 11") == Result{{"DPHY-LP-SEQUENCE"}, {}});
  CHECK(decode("11 01 00 H0000 H00011101 H10000000 H111 10 11") ==
        Result{{"DPHY-LP-SEQUENCE"}, {}});
  CHECK(decode("11 10 00 01 00 01 00 01 00 01 00 10 00 10 00 10 00 10 00 01 00 01") ==
        Result{{"DPHY-LP-SEQUENCE"}, {}});
  CHECK(decode("11 01 00 H00000 H00011001 H10000000 H111 11") == Result{{"DPHY-SYNC"}, {}});
  CHECK(decode("11 01 00 H00000 11") == Result{{"DPHY-SYNC"}, {}});
  CHECK(decode("11 01 00 H00000 H00011101 H10000 H11111111 11") == Result{{"DPHY-EOT"}, {}});
  CHECK(decode("11 01 00 H00000 H00011101 H" + std::string(LaneDecoder::longest_burst * 8, '0') +
               " H11 11") == Result{{"DPHY-EOT"}, {}});
}

TEST_CASE("bytes on the PPI without a sync pulse are a finding") {
  DphyReceiver phy;
  Ppi ppi{false, LaneState::high_speed};
  Time time = 0;
  for (const PpiLane& lane :
       {PpiLane{0, false, false, false, LaneState::stop}, PpiLane{7, true, true},
        PpiLane{0, false, false, false, LaneState::stop}}) {
    ppi.data[0] = lane;
    for (const bool high : {false, true}) {
      ppi.byte_clock = high;
      phy.put(Stamped<Ppi>{time += 18'519, ppi});
    }
  }
  CHECK(ids(phy.findings.take_all()) == Ids{"DPHY-SYNC"});
}

TEST_CASE("garbage gives a CSI-2 receiver findings and no frame, and it recovers") {
  const int seed = GENERATE(range(0, 3));
  const Level level = GENERATE(Level::tlm, Level::word, Level::pins);
  Csi2Receiver receiver({2, 0, {}});
  Capture capture;
  receiver.put(DphyEvent{1, 1, {}, clock_lane, LaneState::stop});
  receiver.put(DphyEvent{2, 2, {}, clock_lane, LaneState::high_speed});
  for (int i = 1; i < 30'000; ++i) {
    std::uint64_t bits = keyed_random(seed, i);
    const auto flip = [&] { return ((bits >>= 1) & 1) != 0; };
    const auto byte = [&] { return static_cast<std::uint8_t>(bits >>= 8); };
    const Time now = nanoseconds(20) * i;
    if (level == Level::pins) {
      DphyPins pins{{flip(), flip(), flip()}};
      for (PinPair& pair : pins.data) pair = {flip(), flip(), flip()};
      receiver.put(Stamped<DphyPins>{now, pins});
    } else if (level == Level::word) {
      Ppi ppi{flip(), LaneState::high_speed};
      for (PpiLane& lane : ppi.data) {
        lane = {byte(), flip(), flip(), flip(),
                byte() % 4 == 0 ? LaneState::stop : LaneState::other};
      }
      receiver.put(Stamped<Ppi>{now, ppi});
    } else {
      Bytes bytes = csi2::short_packet({0, byte(), static_cast<std::uint16_t>(byte() % 8)});
      bytes.resize(1 + byte() % 16, byte());
      receiver.put(DphyEvent{now, now, bytes});
    }
    capture.take(receiver, now);
  }
  CHECK(capture.frames.empty());
  CHECK(capture.findings.size() > 10);
  CHECK(receive(link_events(), receiver).frames.size() == 4);
}
