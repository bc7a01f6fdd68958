#include <catch2/catch.hpp>

#include "tests/models/adv7480/audio/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;

namespace {

struct AudioCapture {
  const char* file;
  int clock;
  std::uint32_t first;
  std::uint32_t count;
  int status_byte_4;
  std::uint32_t (*sample)(std::uint32_t n, int side);
};

const AudioCapture audio_captures[] = {
    {"tmds/640x480p60.tmds.xz", 25'200'000, 728, 3200, 0x02,
     [](std::uint32_t n, int side) { return (side == 0 ? n : 32768 + 257 * n) << 16; }},
    {"tmds/1280x720p60.tmds.xz", 74'250'000, 764, 2400, 0x0B,
     [](std::uint32_t n, int side) { return (side == 0 ? 66051 * n : ~n) << 8; }}};

}  // namespace

TEST_CASE("a third party's looped audio comes off the I2S port sample for sample", "[external]") {
  const AudioCapture& capture = audio_captures[GENERATE(0, 1)];
  test::AudioRig rig;
  for (const hdmi::Event& event :
       test::capture_events(test::external_file(capture.file), Clock(capture.clock), 20)) {
    rig.deliver(event);
  }

  std::vector<std::uint32_t> heard;
  for (const AudioBlock& block : rig.blocks) {
    REQUIRE(block.sample_rate == 48'000);
    if (block.time < milliseconds(20)) continue;
    heard.insert(heard.end(), block.samples.begin(), block.samples.end());
  }
  REQUIRE(heard.size() > 2 * 19 * capture.count);
  std::uint32_t start = 0;
  while (start < capture.count && capture.sample(capture.first + start, 0) != heard[0]) ++start;
  int wrong = 0;
  for (std::size_t i = 0; i < heard.size(); ++i) {
    wrong += heard[i] != capture.sample(capture.first + (start + i / 2) % capture.count, i % 2);
  }
  CHECK(wrong == 0);
  CHECK(rig.mutes == 0);
  CHECK(rig.findings.all().empty());

  CHECK(rig.status[adv7480::hdmi_map::N] == 6144);
  CHECK(rig.status[adv7480::hdmi_map::CTS] == capture.clock / 1000);
  CHECK(rig.status[adv7480::io::CS_DATA_VALID_RAW] == 1);
  std::vector<int> status(5);
  for (int i = 0; i < 5; ++i) status[i] = rig.status.at(adv7480::Map::hdmi_map, 0x36 + i);
  CHECK(status == std::vector<int>{0x04, 0x00, 0x10, 0x02, capture.status_byte_4});
}
