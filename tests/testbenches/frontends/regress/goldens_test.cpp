#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/testbenches/frontends/regress/workspace.hpp"

using namespace advsim::test;
using Catch::Contains;

namespace {

constexpr const char* small_picture = "chip: adv7480\nmode: 64x16\nframes: 2\n";

}  // namespace

TEST_CASE("updating goldens makes what a plain run then passes, and shows each change") {
  const Workspace work;
  const std::string checks = "expect:\n  - sha256: 0  # Mine.\n  - picture: golden/a.png\n";
  work.scenario("a.yaml", small_picture + ("hdmi: pattern:bars\n" + checks));
  CHECK(work.regress("a.yaml --out out").status == 2);  // Its picture is missing.

  const CommandResult made = work.regress("a.yaml --update-goldens --out out");
  CHECK(made.status == 0);
  CHECK_THAT(made.output, Contains("golden/a.png") && Contains("a.yaml:7"));
  CHECK_THAT(read_file(work.path("a.yaml")), Contains("  # Mine.\n") && !Contains("sha256: 0 "));
  CHECK(work.regress("a.yaml --strict --out out").status == 0);
  CHECK_THAT(work.regress("a.yaml --update-goldens --out out").output,
             Contains("No golden changed"));

  REQUIRE(work.shell("sed -i s/pattern:bars/pattern:bars75/ a.yaml").status == 0);
  CHECK(work.regress("a.yaml --out out").status == 1);
  CHECK(work.regress("a.yaml --update-goldens --shard 1/2 --out out").status == 2);
}

TEST_CASE("cases that disagree about a golden change nothing, and leave no green report") {
  const Workspace work;
  work.scenario(
      "a.yaml",
      std::string(small_picture) +
          "matrix:\n  hdmi: ['pattern:bars', 'pattern:bars75']\nexpect:\n  - picture: a.png\n");
  CHECK(work.regress("a.yaml --update-goldens --out out").status == 2);
  CHECK_FALSE(std::filesystem::exists(work.path("a.png")));
  CHECK_FALSE(std::filesystem::exists(work.path("out/junit.xml")));
}
