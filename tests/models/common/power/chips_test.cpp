#include <catch2/catch.hpp>

#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"

using namespace advsim;

TEST_CASE("power: a whole chip's draw follows its script, and it reports its supplies") {
  Adv728xSetup decoder_setup;
  decoder_setup.scripts = plan_scripts(decoder_setup.part, {"yc"});
  Adv728xBoard decoder(decoder_setup);
  CHECK(decoder.power_draw().mode == PowerMode::power_down);
  decoder.run_scripts();
  CHECK(decoder.power_draw().mode == PowerMode::y_c);
  decoder.chip().power().set_supply(decoder.now(), Rail::AVDD, 2);
  decoder.run_for(microseconds(1));
  CHECK(decoder.findings.has("SUPPLY-RANGE"));

  Adv7480Setup receiver_setup;
  receiver_setup.scripts = plan_adv7480_scripts({"hdmi-rgb888"});
  Adv7480Board receiver(receiver_setup);
  receiver.run_scripts();
  CHECK(receiver.power_draw().mode == PowerMode::hdmi);
  receiver.chip().power().set_supply(receiver.now(), Rail::TVDD, 3.5);
  receiver.run_for(microseconds(1));
  CHECK(receiver.findings.has("SUPPLY-RANGE"));
}
