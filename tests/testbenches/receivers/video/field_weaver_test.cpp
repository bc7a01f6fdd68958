#include "advsim/testbenches/receivers/video/field_weaver.hpp"

#include <catch2/catch.hpp>

#include "tests/testbenches/receivers/video/raster.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr Scan odd = Scan::odd;
constexpr Scan even = Scan::even;
constexpr Scan f0 = Scan::odd_or_progressive;

struct Woven {
  std::vector<int> heights;
  std::vector<Bytes> sources;  ///< Of each frame's first two rows: the index of the field.
  std::size_t notes = 0;
};

Woven weave(const std::vector<std::pair<Scan, int>>& fields, Time pitch = milliseconds(2)) {
  FieldWeaver weaver;
  std::uint8_t index = 0;
  for (const auto& [scan, lines] : fields) {
    const Bytes line(1440, index);
    weaver.begin_field(index * pitch);
    for (int i = 0; i < lines; ++i) weaver.add_line(index * pitch, line.data(), line.size());
    weaver.end_field(index++ * pitch + milliseconds(1), scan);
  }
  Woven result;
  weaver.frames.drain([&](const Frame& frame) {
    REQUIRE(frame.data.size() == std::size_t{1440} * frame.height);
    result.heights.push_back(frame.interlaced ? frame.height : -frame.height);
    result.sources.push_back({frame.data[0], frame.data[1440]});
  });
  weaver.findings.drain([&](const Finding& finding) {
    REQUIRE(finding.id == "VIDEO-FIELD-DROPPED");
    ++result.notes;
  });
  return result;
}

using Heights = std::vector<int>;  // Negative for progressive frames.
using Sources = std::vector<Bytes>;

}  // namespace

TEST_CASE("standard rasters give a frame at once, from an odd field and the even one after it") {
  const Woven woven = weave({{even, 288},
                             {odd, 288},
                             {even, 288},
                             {f0, 254},
                             {even, 253},
                             {odd, 244},
                             {even, 243},
                             {f0, 507},
                             {f0, 487},
                             {Scan::progressive, 576}});
  CHECK(woven.heights == Heights{576, 507, 487, -507, -487, -576});
  CHECK(woven.sources == Sources{{1, 2}, {3, 4}, {5, 6}, {7, 7}, {8, 8}, {9, 9}});
  CHECK(woven.notes == 0);
}

TEST_CASE("the longer field of a 525-line raster leads, whatever its number") {
  const Woven woven = weave({{odd, 253}, {even, 254}, {odd, 253}, {even, 254}, {odd, 253}});
  CHECK(woven.sources == Sources{{1, 2}, {3, 4}});
  CHECK(woven.notes == 0);
}

TEST_CASE("a cut or overlong field costs its own frame and no other") {
  const int lines = GENERATE(1, 100, 287, 289, 400);
  const bool in_odd = GENERATE(true, false);
  const Woven woven = weave({{f0, 288},
                             {even, 288},
                             {f0, in_odd ? lines : 288},
                             {even, in_odd ? 288 : lines},
                             {f0, 288},
                             {even, 288}});
  CHECK(woven.sources == Sources{{0, 1}, {4, 5}});
  CHECK(woven.notes == 1);
}

TEST_CASE("a field without a partner is dropped") {
  const Woven woven =
      weave({{odd, 288}, {even, 288}, {even, 288}, {f0, 288}, {f0, 288}, {even, 288}});
  CHECK(woven.sources == Sources{{0, 1}, {4, 5}});
  CHECK(woven.notes == 2);
  CHECK(weave({{odd, 288}, {even, 288}}, milliseconds(40)).heights.empty());
}

TEST_CASE("a steady raster of any other size loses no frame") {
  CHECK(weave({{odd, 10}, {even, 10}}).heights.empty());
  CHECK(weave({{odd, 10}, {even, 10}, {odd, 10}, {even, 10}}).heights == Heights{20, 20});
  CHECK(weave({{f0, 253}, {even, 253}, {f0, 253}, {even, 253}}).heights == Heights{506, 506});
  CHECK(weave({{f0, 9}, {even, 12}, {f0, 9}, {even, 12}}).sources == Sources{{1, 0}, {3, 2}});
  CHECK(weave({{f0, 480}, {f0, 480}, {f0, 30}, {f0, 480}}).heights == Heights{-480, -480, -480});
}

TEST_CASE("a frame of an HDMI mode's size comes at once, unless it may be a longer one cut short") {
  constexpr Scan whole = Scan::progressive;
  CHECK(weave({{odd, 240}, {even, 240}}).heights == Heights{480});
  CHECK(weave({{whole, 480}}).heights == Heights{-480});
  CHECK(weave({{whole, 576}, {whole, 480}, {whole, 576}}).heights == Heights{-576, -576});
  CHECK(weave({{whole, 576}, {whole, 480}, {whole, 480}}).heights == Heights{-576, -480, -480});
}

TEST_CASE("weaving resumes when F moves again") {
  const Woven woven = weave({{f0, 288}, {f0, 288}, {f0, 288}, {even, 288}, {f0, 288}, {even, 288}});
  CHECK(woven.heights == Heights{-288, -288, -288, 576});
}

TEST_CASE("a line of the wrong length is an error and costs the field") {
  const std::size_t first = GENERATE(1440, 1442);
  FieldWeaver weaver;
  const Bytes line(1442, 0x80);
  weaver.begin_field(0);
  for (int i = 0; i < 576; ++i) weaver.add_line(i, line.data(), i == 9 ? 1436 : first);
  weaver.end_field(600, Scan::progressive);
  CHECK(weaver.frames.empty());
  CHECK(ids(weaver.findings.take_all()) == Ids{"VIDEO-FIELD-DROPPED", "VIDEO-LINE-LENGTH"});
}

TEST_CASE("endless fields are not stored, even if they repeat") {
  const int lines = FieldWeaver::most_lines + 5;
  const Woven woven = weave({{Scan::progressive, lines}, {Scan::progressive, lines}});
  CHECK(woven.heights.empty());
  CHECK(woven.notes == 2);
}
