#include <bitset>
#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "advsim/stimuli/hdmi/tmds/capture.hpp"
#include "advsim/stimuli/hdmi/tmds/coder.hpp"
#include "advsim/stimuli/hdmi/tmds/faults.hpp"
#include "advsim/stimuli/hdmi/tmds/writer.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;
using Words = std::vector<std::uint32_t>;

TEST_CASE("TMDS video starts from the known symbols and stays balanced") {
  Words known{0xFF00FF};
  hdmi_tx::code_video(known.data(), 1);
  CHECK(known[0] == (0x200U << 20 | 0x100 << 10 | 0x200));

  std::mt19937 random(1);
  Words words(100'000);
  for (std::uint32_t& word : words) word = random() & 0xFFFFFF;
  hdmi_tx::code_video(words.data(), words.size());
  for (const int shift : {0, 10, 20}) {
    int disparity = 0;
    int widest = 0;
    for (const std::uint32_t word : words) {
      disparity += 2 * static_cast<int>(std::bitset<10>(word >> shift).count()) - 10;
      widest = std::max(widest, std::abs(disparity));
    }
    CHECK(widest == 8);
  }
}

TEST_CASE("a written capture reads back, in any cuts, looped and copied") {
  const test::TempDir folder;
  TmdsRun run;
  run.words.resize(1500);
  std::iota(run.words.begin(), run.words.end(), 0xC0000000);
  TmdsWriter writer(folder.path("a.tmds"));
  writer.write(run);
  writer.close();
  CHECK(test::read_file(folder.path("a.tmds")).substr(4, 4) == std::string("\1\0\0\xC0", 4));

  TmdsCapture looped(folder.path("a.tmds"), true);
  Words words;
  for (const int count : {1, 7, 2000, 0, 511, 4000, 3}) looped.append(words, count);
  TmdsCapture copy = looped;
  looped.skip_to(60'001);
  copy.append(words, 600);
  Words expected(7122);
  for (std::size_t i = 0; i < expected.size(); ++i) expected[i] = i % 1500;
  CHECK(words == expected);
  looped.append(words, 1);
  CHECK(words.back() == 1);

  TmdsCapture once(folder.path("a.tmds"), false);
  words.clear();
  once.append(words, 2000);
  CHECK(words.size() == 1500);
  CHECK(once.damage().empty());
}

TEST_CASE("a file that is no TMDS capture gets its cause") {
  const test::TempDir folder;
  const auto open = [&](const char* name, const std::string& content) {
    TmdsCapture(folder.write(name, content), false);
  };
  CHECK_THROWS_WITH(open("a.tmds", "123456"), Contains("a.tmds: has 6 bytes"));
  CHECK_THROWS_WITH(open("a.tmds", ""), Contains("empty"));
  CHECK_THROWS_WITH(open("a.tmds.xz", "1234"), Contains("xz -dk"));
  CHECK_THROWS_WITH(open("a.tmds", std::string("\xFD"
                                               "7zXZ\0\0\4",
                                               8)),
                    Contains("is compressed"));
}

TEST_CASE("a TMDS file that cannot be written throws") {
  const test::TempDir folder;
  CHECK_THROWS_WITH(TmdsWriter(folder.path("absent/a.tmds")), Contains("a.tmds: cannot write"));
  TmdsWriter full("/dev/full");
  full.write({Clock(1), 0, 0, Words(1)});
  CHECK_THROWS_WITH(full.close(), Contains("No space left"));
  CHECK_THROWS_WITH(TmdsWriter("/dev/full").write({Clock(1), 0, 0, Words(100'000)}),
                    Contains("No space left"));
}

TEST_CASE("TMDS bit errors come at their rate, and depend on the seed alone") {
  const auto errors = [](double rate, int seed, std::size_t cut) {
    Words words(60'000);
    TmdsBitErrors source(rate, seed);
    for (std::size_t i = 0; i < words.size(); i += cut) source.apply(&words[i], cut);
    return words;
  };
  const Words words = errors(1e-3, 1, 60'000);
  std::size_t count = 0;
  for (const std::uint32_t word : words) count += std::bitset<32>(word).count();
  CHECK(count == Approx(1800).margin(4 * std::sqrt(1800)));
  CHECK((words == errors(1e-3, 1, 3)));
  CHECK((words != errors(1e-3, 2, 60'000)));
  CHECK((errors(1, 1, 100) == Words(60'000, 0x3FFFFFFF)));
  CHECK_THROWS_WITH(TmdsBitErrors(1.5, 1), Contains("from 0 to 1, not 1.5"));
}
