#include "advsim/models/protocols/hdmi/modes.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <sstream>

#include "tests/support/files.hpp"

using namespace advsim;

namespace {

/// The words that edid-decode prints about a timing.
struct Reference {
  Reference(const std::string& option, int code) {
    std::istringstream text(
        test::run_command({"edid-decode", option, std::to_string(code)}).output);
    for (std::string word; text >> word;) words.push_back(word);
  }

  std::string beside(const std::string& key, int offset = 1) const {
    const auto found = std::find(words.begin(), words.end(), key);
    return found == words.end() ? "0" : found[offset];
  }

  void check(const std::string& letter, const hdmi::ModeAxis& axis, int times) const {
    const int border = std::stoi(beside(letter + "border"));
    CHECK(axis.front_porch * times == std::stoi(beside(letter + "front")) + border);
    CHECK(axis.sync * times == std::stoi(beside(letter + "sync")));
    CHECK(axis.back_porch * times == std::stoi(beside(letter + "back")) + border);
    CHECK(beside(letter + "pol") == (axis.sync_high ? "P" : "N"));
  }

  void check(const hdmi::Mode& mode) const {
    CHECK(words.at(2) == fmt::format("{}x{}{}", mode.width() * mode.repetition, mode.height(),
                                     mode.interlaced ? "i" : ""));
    const double slowed = mode.name.find("59.94") == std::string::npos ? 1 : 1.001;
    CHECK(mode.tmds_clock().hertz() * slowed ==
          Approx(std::stod(beside("MHz", -1)) * 1e6).epsilon(1e-9));
    CHECK(mode.field_rate() * slowed == Approx(std::stod(beside("Hz", -1))).epsilon(1e-7));
    check("H", mode.horizontal, mode.repetition);
    check("V", mode.vertical, 1);
  }

  std::vector<std::string> words;
};

}  // namespace

TEST_CASE("every video mode has edid-decode's figures") {
  for (const hdmi::Mode& mode : hdmi::modes()) {
    CAPTURE(mode.name);
    CHECK(mode.vic + mode.dmt != 0);
    if (mode.vic != 0) Reference("--vic", mode.vic).check(mode);
    if (mode.dmt != 0) Reference("--dmt", mode.dmt).check(mode);
  }
}

TEST_CASE("video modes are found by their names and by common spellings") {
  for (const hdmi::Mode& mode : hdmi::modes()) CHECK(hdmi::find_mode(mode.name) == &mode);
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"VGA", "640x480p60"},        {"svga", "800x600p60"},   {"xga", "1024x768p60"},
      {"sxga", "1280x1024p60"},     {"uxga", "1600x1200p60"}, {"480i60", "480i"},
      {"480p59.94", "480p"},        {"576i50", "576i"},       {"720x576", "576p"},
      {"640x480@60", "640x480p60"}, {"1080p", "1080p60"},     {"1920x1080i50", "1080i50"},
      {"1280x720@50Hz", "720p50"},  {"1920x1080", "1080p60"}};
  for (const auto& [spelling, name] : spellings) {
    CAPTURE(spelling);
    REQUIRE(hdmi::find_mode(spelling) != nullptr);
    CHECK(hdmi::find_mode(spelling)->name == name);
  }
  for (const char* unknown : {"", "576i60", "1080p120", "64x16", "hz"}) {
    CHECK(hdmi::find_mode(unknown) == nullptr);
  }
}
