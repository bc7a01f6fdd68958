#include <catch2/catch.hpp>

#include "advsim/models/adv728x/chip.hpp"
#include "advsim/models/adv7480/chip.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "tests/testbenches/board/faults/rig.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

TEST_CASE("A fault's text reads back as the same fault, for every kind in the help") {
  const Fault fault = parse_fault("lane-skew@1s,for=2ms,amount=3", 7);
  CHECK(fault.kind == FaultKind::lane_skew);
  CHECK(fault.time == seconds(1));
  CHECK(fault.duration == milliseconds(2));
  CHECK(fault.amount == 3);
  CHECK(to_string(fault) == "lane-skew@1s,for=2ms,amount=3,seed=7");
  CHECK(parse_fault("crc@0,seed=9", 7).seed == 9);

  for (int kind = 0; kind <= static_cast<int>(FaultKind::unplug); ++kind) {
    const Fault original{static_cast<FaultKind>(kind), 123'456'789'012, microseconds(1500)};
    const Fault again = parse_fault(to_string(original));
    CHECK(again.kind == original.kind);
    CHECK(again.time == original.time);
    CHECK(again.duration == original.duration);
    CHECK_THAT(fault_help(), Contains("  " + std::string(to_string(original.kind)) + " "));
  }
}

TEST_CASE("A fault that is misspelt, or that the board cannot have, is refused with the reason") {
  const auto [words, reason] = GENERATE(table<std::string, std::string>({
      {"adv7281-m --fault crc", "write KIND@TIME"},
      {"adv7281-m --fault crc,for=1ms@2ms", "write KIND@TIME"},
      {"adv7281-m --fault crk@1ms", "'crk' is not one of ecc-single, ecc-double, crc"},
      {"adv7281-m --fault crc@soon", "fault 'crc@soon': 'soon' is not a time"},
      {"adv7281-m --fault crc@1ms,", "'' is not for=TIME"},
      {"adv7281-m --fault crc@1ms,amount=2x", "'2x' is not a whole number"},
      {"adv7281-m --fault crc@1ms,amount=17", "is from 1 to 16"},
      {"adv7281-m --fault ecc-single@1ms,amount=2", "takes no amount"},
      {"adv7281 --fault crc@1ms", "the adv7281 has no CSI-2 port"},
      {"adv7281-m --fault timing-code@1ms", "has no BT.656 port"},
      {"adv7281-m --fault tmds-bits@1ms", "has no HDMI input"},
      {"adv7281-m --fault unplug@1ms", "no source is plugged in"},
      {"adv7281-m --fault dphy-timing@1ms --level word", "needs --video-level pins"},
      {"adv7281-m --fault lane-skew@1ms,amount=128", "needs --video-level word or pins"},
      {"adv7480 --pixel-in pattern:bars --fault unplug@1ms", "needs an HDMI or MHL source"},
      {"adv7480 --fault timing-code@1ms", "the receiver is on CSI-2"},
      {"adv7480 --video-port pixel --fault crc@1ms", "the receiver is on the pixel port"},
  }));
  CHECK_THROWS_WITH(setup_from("--chip " + words), Contains(reason));
}

TEST_CASE("A chip refuses a fault that is its source's, or that has a negative time") {
  const Fault unplug{FaultKind::unplug};
  CHECK_THROWS_WITH(Adv728x(Part::adv7281).inject(unplug), Contains("its own cable"));
  CHECK_THROWS_WITH(Adv7480().inject(unplug), Contains("outside the chip"));
  CHECK_THROWS_WITH(Adv7480().inject({FaultKind::crc, -1}), Contains("time and duration"));
}
