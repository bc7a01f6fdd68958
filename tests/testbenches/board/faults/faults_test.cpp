// Each fault through a whole chip, into our receivers.

#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"
#include "tests/testbenches/board/faults/rig.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

const std::string tiny_hdmi = "--chip adv7480 --hdmi pattern:bars --mode 64x16 --audio none";
const std::string tiny_pixel_out = tiny_hdmi + " --script hdmi-pixel-out";

struct Case {
  std::string kind;
  std::string settings;
  std::string id;
};

const std::vector<Case> packet_cases{{"ecc-single", "", "CSI2-ECC-CORRECTED"},
                                     {"ecc-double", "", "CSI2-ECC"},
                                     {"crc", ",amount=16", "CSI2-CRC"},
                                     {"sync-byte", "", "DPHY-SYNC"},
                                     {"short-line", "", "VIDEO-LINE-LENGTH"},
                                     {"long-line", ",amount=2", "VIDEO-LINE-LENGTH"},
                                     {"missing-frame-end", "", "CSI2-FRAME-ORDER"}};
const std::vector<Case> pixel_cases{{"timing-code", "", "BT656-PROTECTION"},
                                    {"timing-code", ",amount=1", "BT656-PROTECTION"},
                                    {"short-line", "", "VIDEO-LINE-LENGTH"},
                                    {"long-line", "", "VIDEO-LINE-LENGTH"}};

std::uint64_t count_of(const FindingLog& log, const std::string& id) {
  std::uint64_t count = 0;
  for (const Finding& finding : log.all()) count += finding.id == id ? finding.count : 0;
  return count;
}

/// The board's own receiver catches one strike, and then gives `clean` again with no complaint.
void check_caught(const Board& start, const Case& fault, Time settling, const Frame& clean) {
  CAPTURE(fault.kind, fault.settings);
  const std::unique_ptr<Board> board = start.clone();
  inject_now(*board, fault.kind, fault.settings);
  board->run_for(settling);
  CHECK(count_of(board->findings, "FAULT-INJECTED") == 1);
  CHECK(board->findings.has(fault.id));
  board->findings = {};
  CHECK(board->next_frame().value().data == clean.data);
  CHECK_FALSE(board->findings.has(Severity::error));
}

/// A second receiver at `level` sees one fault, which comes after it has had two frames.
Reception tapped(const Board& start, bool csi2, Level level, const Case& fault,
                 Reception* at_tlm = nullptr) {
  const std::unique_ptr<Board> board = start.clone();
  Tap tap(*board, csi2, level);
  tap.run_for(microseconds(1000));
  tap.tapped = {};
  board->findings = {};
  board->frames.take_all();
  inject_now(*board, fault.kind, fault.settings);
  tap.run_for(microseconds(1200));
  if (at_tlm != nullptr) {
    at_tlm->frames = board->frames.take_all();
    for (const Finding& finding : board->findings.all()) {
      if (finding.id != "FAULT-INJECTED") at_tlm->findings.add(finding);
    }
  }
  return tap.tapped;
}

}  // namespace

TEST_CASE("ADV728x: each fault of its port is caught under its id, and the receiver recovers") {
  const bool csi2 = GENERATE(true, false);
  // The chip's own bars have no noise, so every frame is the same.
  const auto board = flowing(csi2 ? "--chip adv7282a-m" : "--chip adv7281");
  const Frame clean = board->clone()->next_frame().value();
  for (const Case& fault : csi2 ? packet_cases : pixel_cases) {
    check_caught(*board, fault, milliseconds(30), clean);
  }
}

TEST_CASE("ADV7480: each fault is caught under its id, alike at the three levels") {
  const bool csi2 = GENERATE(true, false);
  const auto board = flowing((csi2 ? tiny_hdmi : tiny_pixel_out) + " --corner random");
  const Frame clean = board->clone()->next_frame().value();
  for (const Case& fault : csi2 ? packet_cases : pixel_cases) {
    check_caught(*board, fault, milliseconds(2), clean);
    for (const Level level : {Level::word, Level::pins}) {
      CAPTURE(fault.kind, fault.settings, level);
      Reception at_tlm;
      const Reception finer = tapped(*board, csi2, level, fault, &at_tlm);
      CHECK(finer.findings.has(fault.id));
      CHECK(finer.summary() == at_tlm.summary());
    }
  }
}

TEST_CASE("ADV7480: skew and timing that would break a receiver are caught, and less is not") {
  const std::string corner = GENERATE("min", "max");
  const auto board = flowing(tiny_hdmi + " --corner " + corner);
  const Frame clean = board->clone()->next_frame().value();
  const auto check = [&](Level level, const Case& fault, const std::string& subject) {
    CAPTURE(corner, level, fault.kind, fault.settings);
    const Reception seen = tapped(*board, true, level, fault);
    INFO(seen.summary());
    REQUIRE_FALSE(seen.frames.empty());
    CHECK(seen.frames.back().data == clean.data);
    const std::vector<Finding>& all = seen.findings.all();
    if (fault.id.empty()) {
      CHECK(all.empty());
    } else {
      const std::uint64_t lanes = fault.kind == "dphy-timing" ? 4 : 1;
      CHECK(std::any_of(all.begin(), all.end(), [&](const Finding& finding) {
        return finding.id == fault.id && finding.subject == subject && finding.count == lanes;
      }));
    }
  };
  check(Level::pins, {"lane-skew", ",amount=2", ""}, "");
  check(Level::pins, {"lane-skew", ",amount=3", "DPHY-SKEW"}, "clock");
  check(Level::pins, {"lane-skew", ",amount=5", "DPHY-SKEW"}, "clock");
  if (corner == "max") return;
  check(Level::pins, {"lane-skew", "", "DPHY-SKEW"}, "clock");
  check(Level::pins, {"lane-skew", ",amount=120", ""}, "");
  check(Level::word, {"lane-skew", ",amount=64", ""}, "");
  for (const Level level : {Level::word, Level::pins}) {
    check(level, {"lane-skew", ",amount=128", "DPHY-SKEW"}, "lanes");
  }
  for (const std::string row : {"10", "11", "12"}) {
    check(Level::pins, {"dphy-timing", ",amount=" + row, "DPHY-BURST-TIMING"}, "t" + row);
  }
}

TEST_CASE("ADV728x: skew and timing are caught at pins level, and say so at a coarser one") {
  const auto start = flowing("--chip adv7281-m --corner random");
  for (const Case& fault :
       {Case{"lane-skew", "", "DPHY-SKEW"}, Case{"dphy-timing", ",amount=10", "DPHY-BURST-TIMING"},
        Case{"dphy-timing", "", "DPHY-BURST-TIMING"},
        Case{"dphy-timing", ",amount=12", "DPHY-BURST-TIMING"}}) {
    CAPTURE(fault.kind, fault.settings);
    const FindingLog seen = tapped(*start, true, Level::pins, fault).findings;
    CHECK(count_of(seen, fault.id) == 1);

    const auto coarse = start->clone();
    inject_now(*coarse, fault.kind, fault.settings);
    coarse->run_for(milliseconds(1));
    CHECK(count_of(coarse->findings, "FAULT-LEVEL") == 1);
    CHECK_FALSE(coarse->findings.has("FAULT-INJECTED"));
  }
}

TEST_CASE("A fault strikes for its duration, where its seed says, and waits for the port") {
  const auto start = flowing(tiny_hdmi);
  const auto run = [&](const std::string& settings) {
    const auto board = start->clone();
    inject_now(*board, "crc", settings);
    board->run_for(milliseconds(3));
    CHECK(count_of(board->findings, "CSI2-CRC") == count_of(board->findings, "FAULT-INJECTED"));
    return Reception{board->frames.take_all(), board->findings};
  };
  // Five frames of 24 lines of 224 pixels at 27 MHz.
  const Reception lasting = run(",for=995.5us");
  CHECK(count_of(lasting.findings, "CSI2-CRC") == 5 * 16);
  CHECK(run(",for=995.5us").summary() == lasting.summary());
  CHECK(run(",for=995.5us,seed=2").frames.at(2).data != lasting.frames.at(2).data);

  const auto early = make_board(setup_from("--chip adv7281-m --fault crc@0 --fault short-line@0"));
  early->run_for(milliseconds(100));
  CHECK(count_of(early->findings, "CSI2-CRC") == 1);
  CHECK(early->findings.has("VIDEO-LINE-LENGTH"));
}

TEST_CASE("ADV7480: TMDS bit errors and an unplug are noticed, and the picture comes back") {
  const std::string link = GENERATE("--hdmi", "--mhl");
  const std::string words = "--chip adv7480 --mode 64x16 --audio none " + link + " pattern:bars";
  const auto start = flowing(words);
  const Frame clean = start->clone()->next_frame().value();
  const auto with_fault = [&](Fault fault) {
    Adv7480Board board = dynamic_cast<Adv7480Board&>(*start);
    fault.time = board.now() + microseconds(10);
    link == "--hdmi" ? board.source().inject(fault) : board.mhl_source().inject(fault);
    return board;
  };

  Adv7480Board noisy = with_fault({FaultKind::tmds_bits});
  Adv7480Board cut_short = noisy;
  (link == "--hdmi" ? cut_short.source() : cut_short.mhl_source().hdmi()).set_run_length(7);
  noisy.run_for(milliseconds(2));
  cut_short.run_for(milliseconds(2));
  CHECK(count_of(noisy.findings, "FAULT-INJECTED") == 1);
  CHECK(noisy.findings.has("TMDS-BAD-CHARACTER"));
  CHECK(Reception{noisy.frames.take_all(), noisy.findings}.summary() ==
        Reception{cut_short.frames.take_all(), cut_short.findings}.summary());
  REQUIRE(noisy.run_to_lock());
  CHECK(noisy.next_frame().value().data == clean.data);

  Adv7480Board pulled = with_fault({FaultKind::unplug, 0, milliseconds(20)});
  pulled.run_for(milliseconds(19));
  CHECK(pulled.findings.has("FAULT-INJECTED"));
  CHECK_FALSE(pulled.locked());
  // Each MHL connection needs the firmware's handshake.
  if (link == "--mhl") pulled.begin_scripts(std::get<Adv7480Setup>(setup_from(words)).scripts);
  REQUIRE(pulled.run_to_lock(seconds(1)));
  CHECK(pulled.next_frame().value().data == clean.data);
}

TEST_CASE(
    "Both families: the host sees an I2C NACK and a stuck SDATA, and the next transfer works") {
  const auto [chip, device] =
      GENERATE(table<std::string, std::uint8_t>({{"adv7281", 0x20}, {"adv7480", 0x70}}));
  const auto board = make_board(setup_from("--chip " + chip));
  board->run_scripts();
  const I2cTransfer read{I2cMessage::write(device, {0x00}), I2cMessage::read(device, 1)};
  inject_now(*board, "i2c-nack");
  CHECK_FALSE(board->transfer(read).ack());
  CHECK(board->transfer(read).ack());

  inject_now(*board, "sda-stuck");
  CHECK(board->transfer(read).refused == I2cRefusal::bus_stuck);
  CHECK(board->transfer(read).ack());
  CHECK(board->findings.has("I2C-BUS-STUCK"));
  CHECK(count_of(board->findings, "I2C-FAULT-INJECTED") == 2);
}

TEST_CASE("ADV728x: an unplug loses lock for its duration") {
  const auto board =
      make_board(setup_from("--chip adv7281 --ain1 pattern:bars --fault unplug@150ms,for=60ms"));
  board->run_until(milliseconds(150));
  CHECK(board->locked());
  board->run_until(milliseconds(210));
  CHECK_FALSE(board->locked());
  CHECK(board->findings.has("FAULT-INJECTED"));
  CHECK(board->run_to_lock());
}
