#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/fuzz/fuzz.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::fuzz;

TEST_CASE("every input in the fuzzers' corpus is taken or refused, and breaks no promise") {
  for (const auto& [name, entry] : {std::pair{"text", &fuzz_text},
                                    {"files", &fuzz_files},
                                    {"tmds", &fuzz_tmds},
                                    {"cbus", &fuzz_cbus},
                                    {"i2c", &fuzz_i2c},
                                    {"csi2", &fuzz_csi2}}) {
    int inputs = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(std::filesystem::path(ADVSIM_CORPUS) / name)) {
      INFO(file.path());
      CHECK_NOTHROW(entry(test::read_file(file.path())));
      ++inputs;
    }
    CHECK(inputs > 0);
  }
}

TEST_CASE("a fuzzed parser may throw an InputError, and nothing else") {
  const Parser parsers[]{{'a', [](const std::string& bytes) { throw InputError(bytes); }},
                         {'b', [](const std::string& bytes) { require(bytes == "x", "x"); }}};
  CHECK_NOTHROW(run_parser(parsers, "acause"));
  CHECK_THROWS_WITH(run_parser(parsers, "a"), "broken promise: a refusal has a message");
  CHECK_NOTHROW(run_parser(parsers, "bx"));
  CHECK_THROWS_WITH(run_parser(parsers, "by"), "broken promise: x");
}
