#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <string>

#include "tests/rtl_stubs/soc/model.hpp"

using namespace advsim::test;

namespace {

/// Each XY goes out as a timing code followed by "abcd". Returns the data, with <F and > around a
/// field, [ and ] around a line, + for a corrected code and ! for a bad one.
std::string bt656_outputs(const Bytes& codes) {
  Blocks rtl;
  std::string seen;
  for (const std::uint8_t xy : codes) {
    for (const std::uint8_t byte : Bytes{0xFF, 0, 0, xy, 'a', 'b', 'c', 'd'}) {
      rtl.set(rtl.p, byte);
      rtl.pulse(rtl.llc);
      if (rtl.field_start != 0) seen += fmt::format("<{}", rtl.field);
      if (rtl.sav != 0) seen += '[';
      if (rtl.pixel_valid != 0) seen += static_cast<char>(rtl.pixel);
      if (rtl.eav != 0) seen += ']';
      if (rtl.field_end != 0) seen += '>';
      if (rtl.code_corrected != 0) seen += '+';
      if (rtl.code_error != 0) seen += '!';
    }
  }
  return seen;
}

}  // namespace

TEST_CASE("the RTL's BT.656 receiver follows the standard's codes from a field's start") {
  CHECK(bt656_outputs({0x80, 0x9D, 0xAB, 0x9D, 0x80, 0x9D, 0x80, 0xB6, 0xEC, 0xDA, 0xC7, 0xF1}) ==
        "<0[abcd][abcd]><1[abcd]>");
}

TEST_CASE("the RTL's BT.656 receiver corrects one bit of a code and flags two") {
  for (int first = 0; first < 8; ++first) {
    const auto sav = static_cast<std::uint8_t>(0xC7 ^ 1 << first);
    CHECK(bt656_outputs({0xEC, 0xDA, sav, 0xF1}) == "<1[+abcd]>");
    for (int second = 0; second < first; ++second) {
      CHECK(bt656_outputs({0xEC, 0xDA, static_cast<std::uint8_t>(sav ^ 1 << second), 0xF1}) == "!");
    }
  }
}

TEST_CASE("the RTL's I2S receiver takes the top bits of slots of any length") {
  const int slot = GENERATE(16, 17, 32);
  Blocks rtl;
  std::string seen;
  bool next_bit = false;
  bool right = true;
  for (const std::uint32_t word : {0xAAAAFFFFU, 0x8001FFFFU, 0x7FFE0000U, 0x12345678U, 0U}) {
    for (int bit = 0; bit < (word == 0 ? 2 : slot); ++bit) {
      rtl.lrclk = right ? 1 : 0;
      rtl.set(rtl.sdata, next_bit ? 1 : 0);
      next_bit = (word << bit >> 31) != 0;
      rtl.pulse(rtl.sclk);
      if (rtl.valid != 0) seen += fmt::format("{}{:04X} ", rtl.right != 0 ? 'R' : 'L', rtl.sample);
    }
    right = !right;
  }
  CHECK(seen == "L8001 R7FFE L1234 ");
}
