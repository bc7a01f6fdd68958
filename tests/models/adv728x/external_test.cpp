// ADI's scripts and the Linux driver's traces, on whole chips.

#include <regex>
#include <sstream>

#include "tests/models/adv728x/prelude.hpp"

namespace {

/// The source that a script's title asks for, on its pin.
void plug_for(const std::string& title, const std::string& standard, Adv728xSetup& setup) {
  const auto says = [&title](const char* word) { return title.find(word) != std::string::npos; };
  const char* format = says("Differential")
                           ? "differential"
                           : (says("YC") ? "yc" : (says("YPrPb") ? "ypbpr" : "cvbs"));
  std::smatch pin;
  REQUIRE(std::regex_search(title, pin, std::regex("Ain ?([1-6])")));
  setup.plug(AnalogSource("pattern:bars", {{}, false, encoder_settings(standard, "", "", format)}),
             std::stoi(pin[1]));
}

}  // namespace

TEST_CASE("ADV728x: all 24 of ADI's scripts give the right picture and geometry", "[external]") {
  const std::string path = external_file("adi-scripts/ADV7282M_Cust-VER.4.5.txt");
  std::istringstream file(read_file(path));
  int scripts = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.rfind(':', 0) != 0 || line.find("Version") != std::string::npos) continue;
    const std::string title = line.substr(1, line.rfind(':') - 1);
    const bool free_run = title.rfind("Color Bars", 0) == 0;
    const bool progressive =
        title.find("0p") != std::string::npos || title.find("6p") != std::string::npos;
    ++scripts;
    for (const bool ntsc : {false, true}) {
      if (free_run && ntsc != (title.find("480") != std::string::npos)) continue;
      CAPTURE(title, ntsc);
      Adv728xSetup setup;
      if (!free_run) plug_for(title, ntsc ? "ntsc-j" : "pal", setup);
      setup.scripts = plan_scripts(setup.part, {std::string(path).append("#").append(title)});
      Adv728xBoard board(std::move(setup));
      board.run_scripts();
      const Frame frame = free_run ? board.next_frame().value() : locked_frame(board);
      CHECK(frame.width == 720);
      CHECK(frame.height == (ntsc ? 507 : 576));
      CHECK(frame.interlaced == !progressive);
      CHECK(worst_bar_error(frame) <= 3);
      CHECK(complaints(board.findings).empty());
    }
  }
  CHECK(scripts == 24);
}

TEST_CASE("ADV728x: the Linux traces replay with a NACK only in reset, and stream", "[external]") {
  const auto [name, part] = GENERATE(
      table<std::string, Part>({{"adv7281-m.txt", Part::adv7281_m},
                                {"adv7282.txt", Part::adv7282a},
                                {"adv7282-m.txt", Part::adv7282a_m},
                                {"adv7282-m-deinterlace-linux6.12.txt", Part::adv7282a_m}}));
  CAPTURE(name);
  const bool deinterlaced = name.find("deinterlace") != std::string::npos;
  Adv728xSetup setup;
  setup.part = part;
  // The driver forces NTSC M at probe, and the other traces then ask for PAL.
  setup.plug(
      AnalogSource("pattern:bars", {{}, false, encoder_settings(deinterlaced ? "ntsc" : "pal")}),
      1);
  setup.scripts = plan_scripts(part, {external_file("linux-i2c-traces/" + name)});
  Adv728xBoard board(std::move(setup));
  board.run_scripts();

  // Linux 6.1 writes its controls with RESET low; then comes the soft reset.
  const std::vector<I2cRecord> records = board.records.take_all();
  const auto soft_reset = std::find_if(records.begin(), records.end(), [](const I2cRecord& record) {
    return record.write == Bytes{0x0F, 0x80};
  });
  REQUIRE(soft_reset != records.end());
  CHECK(std::all_of(soft_reset, records.end(), [&](const I2cRecord& record) {
    return record.ack() != (record.write == soft_reset->write);
  }));

  const std::vector<Frame> frames = board.frames.take_all();
  CHECK(std::count_if(frames.begin(), frames.end(), [&](const Frame& frame) {
          return frame.interlaced != deinterlaced && frame.height >= 507 &&
                 worst_bar_error(frame) <= 3;
        }) >= 4);
  INFO(complaints(board.findings));
  CHECK_FALSE(board.findings.has(Severity::error));
}
