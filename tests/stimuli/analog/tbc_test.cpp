#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <cstring>
#include <filesystem>

#include "advsim/stimuli/analog/sample_reader.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

std::string tbc_json(int width, int height, bool locked = false, bool first = true) {
  return fmt::format(
      R"({{"fields":[{{"isFirstField":{},"vbi":{{"vbiData":[0,-1,2.5]}}}},{{"isFirstField":{}}}],)"
      R"("videoParameters":{{"fieldWidth":{},"fieldHeight":{},"isSubcarrierLocked":{}}}}})",
      first, !first, width, height, locked);
}

std::string tbc_bytes(const std::vector<std::uint16_t>& codes) {
  return {reinterpret_cast<const char*>(codes.data()), 2 * codes.size()};
}

std::vector<float> all_volts(SampleReader& reader, std::size_t most = SIZE_MAX) {
  std::vector<float> volts;
  while (volts.size() < most && reader.append(volts)) continue;
  return volts;
}

}  // namespace

TEST_CASE("hacktv's signal comes back whole from the fields of a .tbc") {
  const auto [mode, width, height, rate, blanking, white, white_volts] =
      GENERATE(table<const char*, int, int, double, int, int, double>({
          {"pal", 1135, 313, 1135 * 15625.0, 0x4000, 0xD300, 0.7},
          {"ntsc", 910, 263, 4 * 315e6 / 88, 0x3C00, 0xC800, 1 / 1.4},
      }));
  CAPTURE(mode);
  const test::TempDir folder;
  const std::string signal =
      test::run_command({"sh", "-c", R"(hacktv -m "$0" -s "$1" -t float -o file:- test:colourbars \
                                        2>/dev/null | head -c "$2")",
                         mode, fmt::format("{:.0f}", rate),
                         std::to_string(8 * width * (2 * height - 1))})
          .output;
  std::vector<float> sent(2 * width * (2 * height - 1));
  REQUIRE(signal.size() == sent.size() * sizeof(float));
  std::memcpy(sent.data(), signal.data(), signal.size());
  std::vector<std::uint16_t> codes;
  for (std::size_t i = 0; i < sent.size(); ++i) {
    sent[i] = std::min(sent[i], 0.9F);  // Yellow's peaks are over the format's range.
    codes.push_back(std::lround(blanking + sent[i] / white_volts * (white - blanking)));
    if ((i + 1) % (sent.size() / 2) == 0) codes.insert(codes.end(), width, 0xFFFF);
  }
  const std::string path = folder.write("a.tbc", tbc_bytes(codes));

  for (const bool described : {false, true}) {
    if (described) folder.write("a.tbc.json", tbc_json(width, height));
    SampleReader reader(path, {}, false);
    CHECK(reader.clock().hertz() == Approx(rate).epsilon(1e-12));
    const std::vector<float> volts = all_volts(reader);
    CHECK(std::equal(volts.begin(), volts.end(), sent.begin(), sent.end(),
                     [](float a, float b) { return std::abs(a - b) < 2e-5F; }));
    CHECK(reader.damage().empty());
  }
}

TEST_CASE("a .tbc follows its metadata's sampling and field order") {
  const test::TempDir folder;
  const std::string path =
      folder.write("a.tbc", tbc_bytes(std::vector<std::uint16_t>(3 * 1135 * 313, 0x4000)));
  const auto count = [&](const std::string& json, double rate) {
    folder.write("a.tbc.json", json);
    SampleReader reader(path, {}, false);
    CHECK(reader.clock().hertz() == rate);
    return all_volts(reader).size();
  };
  CHECK(count(tbc_json(1135, 313, true), 4 * 4433618.75) == 709'379 + 1135 * 313);
  CHECK(count("\xEF\xBB\xBF" + tbc_json(1135, 313, false, false), 17'734'375) ==
        1135 * (312 + 625));
  SampleReader looped(path, Clock(20'000'000), true);
  CHECK(looped.clock() == Clock(20'000'000));
  CHECK(all_volts(looped, 1'100'000).size() >= 1'100'000);

  folder.write("a.tbc.json", tbc_json(909, 263));
  SampleReader cut(path, {}, false);
  all_volts(cut);
  CHECK(cut.damage() == "the file ends within a field");
}

TEST_CASE("a .tbc that cannot be laid out is refused with the cause") {
  const test::TempDir folder;
  const std::string path = folder.write("a.tbc", "1234");
  CHECK_THROWS_WITH(SampleReader(path, {}, false), Contains("there is no " + path + ".json"));
  for (const auto& [json, cause] : std::vector<std::pair<std::string, std::string>>{
           {"{\n\"fields\": [", "parse error at line 2"},
           {"{}", "it has no videoParameters"},
           {tbc_json(928, 313), "fields of 928x313 are not PAL's"},
           {std::string(17, '['), "it nests more than 16 deep"}}) {
    folder.write("a.tbc.json", json);
    CHECK_THROWS_WITH(SampleReader(path, {}, false), Contains("a.tbc.json: " + cause));
  }
  std::filesystem::resize_file(path + ".json", (std::uintmax_t{2} << 30) + 1);
  CHECK_THROWS_WITH(SampleReader(path, {}, false), Contains("over 2 GiB"));
}
