#include <catch2/catch.hpp>
#include <functional>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/core/input_error.hpp"
#include "tests/models/adv728x/control/rig.hpp"

// Status, VBI readback and interrupts.

using namespace advsim;
using namespace advsim::adv728x;
using namespace advsim::test;
using Bytes = std::vector<int>;
using Service = VdpLine::Service;

namespace {

Rig awake() {
  Rig rig;
  rig.wake();
  return rig;
}

template <class T>
SdpStatus with(T SdpStatus::*member, T value) {
  SdpStatus status;
  status.*member = value;
  return status;
}

SdpStatus with(bool SdpStatus::*member) { return with(member, true); }

VdpLine line(Service service, int bits, bool even = false) {
  const auto byte = [bits](int index) { return static_cast<std::uint8_t>(bits >> 8 * index); };
  return {service, even, true, {byte(0), byte(1), byte(2)}, true};
}

Bytes vdp_bytes(Rig& rig, const Bytes& addresses) {
  Bytes values;
  for (const int address : addresses) values.push_back(rig.get(Map::vdp, address));
  return values;
}

bool asserted(const Rig& rig) { return rig.chip.pins().intrq_driven; }

}  // namespace

TEST_CASE("status reads as on silicon, with no input and locked to NTSC") {
  Rig rig = awake();
  SdpStatus idle = with(&SdpStatus::standard, ColourStandard::ntsc_443);
  idle.free_run = idle.output_50_hz = true;
  rig.feed(idle);
  CHECK(rig.read(0x20, 0x10, 4) == Bytes{0x12, 0x43, 0x00, 0x14});
  CHECK(rig.chip.free_running());
  rig.feed(locked_to_ntsc());
  CHECK(rig.read(0x20, 0x10, 4) == Bytes{0x05, 0x43, 0x00, 0x69});
  CHECK(rig.chip.locked());
}

TEST_CASE("LOST_LOCK holds until the first read after lock returns") {
  Rig rig = awake();
  rig.feed(locked_to_ntsc());
  rig.feed(SdpStatus{});
  CHECK(rig.get(Map::user, 0x10) == 0x02);
  CHECK(rig.get(Map::user, 0x10) == 0x02);
  rig.feed(locked_to_ntsc());
  rig.get(Map::vdp, 0x10);
  CHECK(rig.chip.peek(rig.now, Map::user, 0x10) == 0x07);
  CHECK(rig.get(Map::user, 0x10) == 0x07);
  CHECK(rig.get(Map::user, 0x10) == 0x05);
}

TEST_CASE("a status acts at its stamp") {
  Rig rig = awake();
  const Time stamp = rig.now + microseconds(200);
  rig.chip.put(Stamped<SdpStatus>{stamp, locked_to_ntsc()});
  CHECK(rig.chip.next_event() == stamp);
  rig.chip.advance_to(stamp - 1);
  CHECK_FALSE(rig.chip.locked());
  rig.chip.advance_to(stamp);
  CHECK(rig.chip.locked());
}

TEST_CASE("each status flag has its own bit") {
  using S = SdpStatus;
  const std::tuple<bool S::*, Map, int, int> flags[] = {
      {&S::fsc_lock, Map::user, 0x10, 0x06},
      {&S::follow_peak_white, Map::user, 0x10, 0x0A},
      {&S::colour_kill, Map::user, 0x10, 0x82},
      {&S::colour_stripe, Map::user, 0x12, 0x01},
      {&S::colour_stripe_type3, Map::user, 0x12, 0x02},
      {&S::pseudo_sync, Map::user, 0x12, 0x04},
      {&S::agc_pulses, Map::user, 0x12, 0x08},
      {&S::line_length_nonstandard, Map::user, 0x12, 0x10},
      {&S::subcarrier_nonstandard, Map::user, 0x12, 0x20},
      {&S::instant_h_lock, Map::user, 0x13, 0x01},
      {&S::output_50_hz, Map::user, 0x13, 0x04},
      {&S::in_lock, Map::user, 0x13, 0x08},
      {&S::free_run, Map::user, 0x13, 0x10},
      {&S::standard_field_length, Map::user, 0x13, 0x20},
      {&S::interlaced, Map::user, 0x13, 0x40},
      {&S::pal_switch_lock, Map::user, 0x13, 0x80},
      {&S::sync_noise_valid, Map::user, 0xDE, 0x08},
      {&S::even_field, Map::vdp, 0x45, 0x10},
      {&S::output_50_hz, Map::vdp, 0x49, 0x01},
      {&S::v_lock, Map::vdp, 0x49, 0x02},
      {&S::h_lock, Map::vdp, 0x49, 0x04},
      {&S::secam_lock, Map::vdp, 0x49, 0x10}};
  for (const auto& [flag, map, address, value] : flags) {
    INFO("register " << address);
    Rig rig = awake();
    rig.feed(with(flag));
    CHECK(rig.get(map, address) == value);
  }
}

TEST_CASE("gains, noise, letterbox and the luma average read back") {
  Rig rig = awake();
  SdpStatus status;
  status.chroma_gain = 0x321;
  status.luma_gain = 0x5E2;
  status.sync_noise = 0x745;
  status.letterbox = {36, 5, 35};
  status.luma_average = 0x2A7;
  rig.feed(status);
  CHECK(rig.read(0x20, 0x2D, 4) == Bytes{0xF3, 0x21, 0xF5, 0xE2});
  CHECK(rig.read(0x20, 0xDE, 2) == Bytes{0x07, 0x45});
  CHECK(rig.read(0x20, 0x9B, 3) == Bytes{36, 5, 35});
  CHECK(rig.get(Map::user2, 0xE7) == 0);
  rig.set(Map::user2, 0xE6, 0x11);
  rig.feed(SdpStatus{});
  CHECK(rig.get(Map::user2, 0xE7) == 0xA9);
  CHECK(rig.get(Map::user2, 0xE8) == 0x03);
}

TEST_CASE("limit violations gather until cleared") {
  Rig rig = awake();
  rig.feed(with(&SdpStatus::limit_violations, std::uint8_t{0x21}));
  rig.feed(with(&SdpStatus::limit_violations, std::uint8_t{0x1E}));
  rig.feed(SdpStatus{});
  CHECK(vdp_bytes(rig, {0x51, 0x45}) == Bytes{0x3F, 0x20});
  rig.set(Map::vdp, 0x47, 0x20);
  CHECK(vdp_bytes(rig, {0x51, 0x45}) == Bytes{0, 0});
}

TEST_CASE("captions stay frozen until cleared, while the older slicer's run on") {
  Rig rig = awake();
  rig.feed(VdpLine{Service::captions});
  CHECK(vdp_bytes(rig, {0x78, 0x45}) == Bytes{0, 0});
  rig.feed(line(Service::captions, 0x2094));
  rig.feed(line(Service::captions, 0xC2C1, true));
  rig.set(Map::vdp, 0x4F, 0xFF);
  CHECK(vdp_bytes(rig, {0x78, 0x79, 0x7A, 0x45}) == Bytes{0x01, 0x94, 0x20, 0x01});
  CHECK(rig.read(0x20, 0x99, 2) == Bytes{0xC1, 0xC2});
  rig.set(Map::vdp, 0x78, 0x01);
  CHECK(rig.get(Map::vdp, 0x78) == 0);
  rig.feed(line(Service::captions, 0xC4C3, true));
  CHECK(vdp_bytes(rig, {0x78, 0x79, 0x7A}) == Bytes{0x03, 0xC3, 0xC4});
  rig.wait(milliseconds(50));
  CHECK(rig.get(Map::vdp, 0x45) == 0);
}

TEST_CASE("WSS loads on a change of content, and when it goes away") {
  Rig rig = awake();
  const Bytes readback{0x78, 0x7D, 0x7E, 0x7F};
  const auto miss = [&](int lines) {
    for (int i = 0; i < lines; ++i) rig.feed(VdpLine{Service::wss});
  };
  miss(5);
  CHECK(rig.get(Map::vdp, 0x78) == 0);
  rig.feed(line(Service::wss, 0x2107));
  rig.feed(line(Service::wss, 0x0008));
  CHECK(vdp_bytes(rig, readback) == Bytes{0x04, 0x00, 0x21, 0x07});
  rig.set(Map::vdp, 0x78, 0x04);
  rig.feed(line(Service::wss, 0x2107));
  miss(3);
  CHECK(rig.get(Map::vdp, 0x78) == 0);

  SECTION("the fourth line without it zeroes the data") {
    miss(1);
    CHECK(vdp_bytes(rig, readback) == Bytes{0x04, 0, 0, 0});
  }
  SECTION("new content loads") {
    rig.feed(line(Service::wss, 0x0008));
    CHECK(vdp_bytes(rig, readback) == Bytes{0x04, 0, 0, 0x08});
  }
  SECTION("without content-change mode every line with data loads, and no other") {
    rig.set(vdp::WSS_CGMS_CB_CHANGE, 0);
    miss(4);
    CHECK(rig.get(Map::vdp, 0x78) == 0);
    rig.feed(line(Service::wss, 0x2107));
    CHECK(vdp_bytes(rig, readback) == Bytes{0x04, 0x00, 0x21, 0x07});
  }
}

TEST_CASE("CGMS needs a good CRC while CRC_ENABLE is set") {
  Rig rig = awake();
  VdpLine cgms = line(Service::cgms, 0xA9234);
  cgms.crc_ok = false;
  rig.feed(cgms);
  CHECK(rig.get(Map::vdp, 0x78) == 0);
  SECTION("good CRC") { cgms.crc_ok = true; }
  SECTION("no check") { rig.set(Map::user, 0xB2, 0x18); }
  rig.feed(cgms);
  CHECK(vdp_bytes(rig, {0x78, 0x7D, 0x7E, 0x7F}) == Bytes{0x04, 0x0A, 0x92, 0x34});
}

TEST_CASE("TTXT_AVL shows teletext on any recent line") {
  Rig rig = awake();
  rig.feed(line(Service::teletext, 0));
  rig.feed(VdpLine{Service::teletext});
  CHECK(rig.get(Map::vdp, 0x78) == 0x80);
  rig.wait(milliseconds(50));
  rig.feed(VdpLine{Service::teletext});
  CHECK(rig.get(Map::vdp, 0x78) == 0x00);
}

TEST_CASE("each interrupt latches in its own bit if unmasked, and clears") {
  using Cause = std::function<void(Rig&)>;
  using S = SdpStatus;
  const auto blip = [](const S& status) -> Cause {
    return [=](Rig& rig) {
      rig.feed(status);
      rig.feed(S{});
    };
  };
  const auto vbi = [](Service service) -> Cause {
    return [=](Rig& rig) { rig.feed(line(service, 0x1234)); };
  };
  const auto short_to_battery = [](int index) -> Cause {
    return [=](Rig& rig) {
      rig.write(0x20, {0x5D, 0x3C, 0x3C});
      rig.chip.set_diag(rig.now, index, 1.2);
      rig.wait(microseconds(1));
      rig.chip.set_diag(rig.now, index, 0);
    };
  };
  const std::tuple<int, int, Cause> sources[] = {
      {0x42, 0x01, [](Rig& rig) { rig.feed(with(&S::in_lock)); }},
      {0x42, 0x02, blip(with(&S::in_lock))},
      {0x42, 0x20, blip(with(&S::free_run))},
      {0x42, 0x40, blip(with(&S::pseudo_sync))},
      {0x46, 0x01, vbi(Service::captions)},
      {0x46, 0x10, blip(with(&S::even_field))},
      {0x46, 0x20, blip(with(&S::limit_violations, std::uint8_t{1}))},
      {0x46, 0x80, [](Rig& rig) { rig.set(vdp::MPU_STIM_INTRQ, 1); }},
      {0x4A, 0x01, blip(with(&S::output_50_hz))},
      {0x4A, 0x02, blip(with(&S::v_lock))},
      {0x4A, 0x04, blip(with(&S::h_lock))},
      {0x4A, 0x08, blip(with(&S::standard, ColourStandard::pal))},
      {0x4A, 0x10, blip(with(&S::secam_lock))},
      {0x4A, 0x20, blip(with(&S::pal_switch_lock))},
      {0x4E, 0x01, vbi(Service::captions)},
      {0x4E, 0x04, vbi(Service::wss)},
      {0x53, 0x02, short_to_battery(0)},
      {0x53, 0x08, short_to_battery(1)}};
  for (const auto& [address, bit, cause] : sources) {
    INFO("register " << address << " bit " << bit);
    Rig rig = awake();
    rig.set(Map::vdp, 0x40, 0xD0);

    Rig masked = rig;
    masked.set(Map::vdp, address + 2, ~bit & 0xFF);
    cause(masked);
    const bool had_to_lock_first = address == 0x42 && bit == 0x02;
    CHECK(masked.get(Map::vdp, address) == (had_to_lock_first ? 0x01 : 0x00));

    rig.set(Map::vdp, address + 2, bit);
    CHECK_FALSE(asserted(rig));
    cause(rig);
    rig.set(Map::vdp, address + 1, ~bit & 0xFF);
    CHECK(rig.get(Map::vdp, address) == bit);
    CHECK(asserted(rig));
    rig.set(Map::vdp, address + 1, bit);
    CHECK(rig.get(Map::vdp, address) == 0);
    CHECK_FALSE(asserted(rig));
  }
}

TEST_CASE("gaining lock is not losing it") {
  Rig rig = awake();
  rig.set(Map::vdp, 0x44, 0x03);
  rig.feed(locked_to_ntsc());
  CHECK(rig.get(Map::vdp, 0x42) == 0x01);
  rig.set(Map::vdp, 0x43, 0x03);
  rig.feed(SdpStatus{});
  CHECK(rig.get(Map::vdp, 0x42) == 0x02);
}

TEST_CASE("MV_INTRQ_SEL chooses the kind of Rovi protection") {
  const int select = GENERATE(0, 1, 2, 3);
  const int kind = GENERATE(1, 2);
  Rig rig = awake();
  rig.set(Map::vdp, 0x40, select << 4);
  rig.set(Map::vdp, 0x44, 0x40);
  rig.feed(with(kind == 1 ? &SdpStatus::pseudo_sync : &SdpStatus::colour_stripe));
  CHECK(rig.get(Map::vdp, 0x42) == ((select & kind) != 0 ? 0x40 : 0));
}

TEST_CASE("an INTRQ pulse lasts 3, 15 or 63 crystal periods, in each drive mode") {
  const int duration = GENERATE(0, 1, 2);
  const int mode = GENERATE(0, 1, 2);
  Rig rig = awake();
  rig.set(Map::vdp, 0x40, duration << 6 | mode);
  rig.set(Map::vdp, 0x44, 0x03);
  const auto check_pin = [&](Time time, bool active) {
    rig.chip.advance_to(time);
    CHECK(rig.chip.pins().intrq == (mode == 2 ? active : !active));
    CHECK(rig.chip.pins().intrq_driven == (active || mode != 0));
  };
  constexpr int first = 1'000'000;
  const int last = first + Bytes{3, 15, 63}[duration];
  rig.chip.put(Stamped<SdpStatus>{crystal.edge(first - 1), locked_to_ntsc()});
  check_pin(crystal.edge(first) - 1, false);
  check_pin(crystal.edge(first), true);
  check_pin(crystal.edge(last) - 1, true);
  check_pin(crystal.edge(last), false);

  // No second pulse while the first cause is uncleared.
  rig.chip.put(Stamped<SdpStatus>{crystal.edge(2 * first - 1), SdpStatus{}});
  check_pin(crystal.edge(2 * first), false);
  rig.now = crystal.edge(2 * first);
  rig.set(Map::vdp, 0x43, 0x03);
  rig.chip.put(Stamped<SdpStatus>{crystal.edge(3 * first - 1), locked_to_ntsc()});
  check_pin(crystal.edge(3 * first), true);
}

TEST_CASE("a held INTRQ lasts until every source is cleared or masked, or a reset") {
  Rig rig = awake();
  rig.set(Map::vdp, 0x44, 0x01);
  rig.set(Map::vdp, 0x48, 0x80);
  rig.set(Map::vdp, 0x40, 0xD4);
  rig.feed(locked_to_ntsc());
  CHECK(rig.get(Map::vdp, 0x45) == 0x80);
  rig.set(Map::vdp, 0x47, 0x80);
  rig.wait(seconds(1));
  CHECK(asserted(rig));
  SECTION("mask") { rig.set(Map::vdp, 0x44, 0x00); }
  SECTION("reset") { rig.write(0x20, {0x0F, 0x80}); }
  CHECK_FALSE(asserted(rig));
}

TEST_CASE("a DIAG slicer trips above its level while powered, for as long as the short lasts") {
  const int index = GENERATE(0, 1);
  const int millivolts[] = {75, 225, 375, 525, 675, 825, 975, 1125};
  for (int level = 0; level < 8; ++level) {
    Rig rig;
    rig.set(Map::vdp, 0x55, 0x0A);
    const auto trips = [&](int control, int above) {
      rig.chip.set_diag(rig.now, index, (millivolts[level] + above) / 1000.0);
      rig.set(Map::user, 0x5D + index, control);
      rig.set(Map::vdp, 0x54, 0x0A);
      return rig.get(Map::vdp, 0x53) != 0;
    };
    CHECK_FALSE(trips(0x40 | level << 2, 1));
    CHECK(trips(level << 2, 1));
    CHECK_FALSE(trips(level << 2, -1));
  }
  CHECK_THROWS_AS(Rig(Part::adv7281_ma).chip.set_diag(0, index, 1), InputError);
  CHECK_THROWS_AS(Rig().chip.set_diag(0, 2, 1), InputError);
}
