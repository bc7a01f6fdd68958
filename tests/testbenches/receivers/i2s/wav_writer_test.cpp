#include "advsim/testbenches/receivers/i2s/wav_writer.hpp"

#include <catch2/catch.hpp>
#include <cstring>
#include <filesystem>

#include "tests/support/files.hpp"

using namespace advsim;

namespace {

std::string wav_format(const std::string& path) {
  return test::run_command({"ffprobe", "-v", "error", "-show_entries",
                            "stream=codec_name,sample_rate,channels", "-of", "csv=p=0", path})
      .output;
}

std::vector<std::int32_t> wav_samples(const std::string& path) {
  const std::string bytes =
      test::run_command({"ffmpeg", "-v", "error", "-i", path, "-f", "s32le", "-"}).output;
  std::vector<std::int32_t> samples(bytes.size() / 4);
  std::memcpy(samples.data(), bytes.data(), samples.size() * 4);
  return samples;
}

}  // namespace

TEST_CASE("a change of rate or channels starts another WAV file, and no sample is lost") {
  const test::TempDir folder;
  const std::vector<std::int32_t> eight{0x7FFFFF00, INT32_MIN, 0x100, -0x100, 0, 0x12345600, 0, 0};
  WavWriter writer(folder.path("audio.wav"));
  CHECK_FALSE(std::filesystem::exists(folder.path("audio.wav")));
  writer.write({10, 48'000, 2, {0x100, 0x200}});
  writer.write({20, 48'000, 2, {0x300, 0x400}});
  writer.write({30, 44'100, 2, {0x500, 0x600}});
  writer.write({40, 44'100, 8, eight});
  writer.close();

  REQUIRE(writer.files().size() == 3);
  CHECK(writer.files()[0].frames == 2);
  CHECK(writer.files()[1].time == 30);
  CHECK(wav_format(folder.path("audio.wav")) == "pcm_s24le,48000,2\n");
  CHECK(wav_samples(folder.path("audio.wav")) ==
        std::vector<std::int32_t>{0x100, 0x200, 0x300, 0x400});
  CHECK(wav_samples(folder.path("audio-2.wav")) == std::vector<std::int32_t>{0x500, 0x600});
  CHECK(wav_format(folder.path("audio-3.wav")) == "pcm_s24le,44100,8\n");
  CHECK(wav_samples(folder.path("audio-3.wav")) == eight);
}

TEST_CASE("a WAV file that cannot be made or written throws, naming it") {
  const test::TempDir folder;
  WavWriter nowhere(folder.path("missing/audio.wav"));
  CHECK_THROWS_WITH(nowhere.write({0, 48'000, 2, {0, 0}}), Catch::Contains("missing/audio.wav"));
  WavWriter writer(folder.path("audio.wav"));
  CHECK_THROWS_WITH(writer.write({0, 48'000, 2, {0, 0, 0}}), Catch::Contains("cannot write"));
}
