#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/board/adv728x_board_module.hpp"
#include "tests/models/adv728x/prelude.hpp"

using namespace sc_core;

namespace {

Adv728xSetup busy_setup(Part part, const TempDir& folder) {
  Adv728xSetup setup;
  setup.part = part;
  setup.plug(AnalogSource("pattern:moving",
                          {{}, false, encoder_settings("ntsc", "noise=5mV", "cc=HELLO")}),
             1);
  const std::string mid_frame = folder.write("script",
                                             "40 0E 20\n40 62 95\n40 0E 00\npoll 40 10 01 mask "
                                             "01\ndelay 23.4\n40 0A 30\nw1@0x20 0x10 r4\n");
  setup.scripts = plan_scripts(part, {part_info(part).has_i2p ? "cvbs-i2p" : "cvbs", mid_frame});
  return setup;
}

struct Collector : sc_module {
  std::vector<Frame> frames;
  std::vector<AncillaryPacket> packets;
  std::vector<I2cRecord> records;
  In<Frame> frames_in{"frames", [this](const Frame& frame) { frames.push_back(frame); }};
  In<AncillaryPacket> packets_in{
      "packets", [this](const AncillaryPacket& packet) { packets.push_back(packet); }};
  In<I2cRecord> records_in{"records",
                           [this](const I2cRecord& record) { records.push_back(record); }};
  Adv728xBoardModule board;

  Collector(const sc_module_name& name, Adv728xSetup setup)
      : sc_module(name), board("board", std::move(setup), {}) {
    board.receiver().frames(frames_in);
    board.receiver().ancillary(packets_in);
    board.host.records(records_in);
  }
};

}  // namespace

TEST_CASE("ADV728x: five parts in one SystemC design match the wiring without a kernel") {
  const TempDir folder;
  std::list<Collector> boards;
  for (const PartInfo& part : parts_of(Family::adv728x))
    boards.emplace_back(sc_gen_unique_name("part"), busy_setup(part.part, folder));
  sc_start(140, SC_MS);

  auto module = boards.begin();
  for (const PartInfo& part : parts_of(Family::adv728x)) {
    CAPTURE(part.name);
    Adv728xBoard plain(busy_setup(part.part, folder));
    plain.run_until(milliseconds(140));
    const std::vector<Frame> frames = plain.frames.take_all();
    const std::vector<AncillaryPacket> packets = plain.ancillary.take_all();
    CHECK(frames.size() >= 2);
    CHECK(packets.size() >= 2);
    CHECK(std::equal(
        frames.begin(), frames.end(), module->frames.begin(), module->frames.end(),
        [](const Frame& a, const Frame& b) { return a.time == b.time && a.data == b.data; }));
    CHECK(std::equal(
        packets.begin(), packets.end(), module->packets.begin(), module->packets.end(),
        [](const auto& a, const auto& b) { return a.time == b.time && a.bytes == b.bytes; }));
    CHECK((plain.records.take_all() == module->records));
    ++module;
  }
}

TEST_CASE("ADV728x: a module has only its part's pins, and runs with none bound") {
  Adv728xModule parallel("parallel", Part::adv7281);
  Adv728xModule eight("eight", Part::adv7281_ma);
  CHECK_THROWS_WITH(parallel.AIN(5), Catch::Contains("adv7281 has no AIN5"));
  CHECK_THROWS_AS(parallel.mipi(), InputError);
  CHECK_THROWS_AS(parallel.GPO(0), InputError);
  CHECK_THROWS_AS(eight.pixel_port(), InputError);
  CHECK_THROWS_AS(eight.DIAG(1), InputError);
  CHECK(std::string(eight.AIN(8).volts.basename()) == "AIN8");
  sc_start();  // Returns only because a chip at rest schedules nothing.
  CHECK(eight.diagnose().at(0).id == "POWERED-DOWN");
}
