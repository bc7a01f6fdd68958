#include "advsim/testbenches/frontends/linux/command.hpp"

#include <catch2/catch.hpp>
#include <csignal>
#include <filesystem>

#include "tests/support/files.hpp"

// With a shell script for a kernel. scripts/test-linux.sh has the tests that boot a real one.

namespace advsim::test {

namespace {

int run_with_kernel(const TempDir& folder, const std::string& script) {
  namespace fs = std::filesystem;
  fs::permissions(folder.write("linux", "#!/bin/sh\n" + script), fs::perms::owner_all);
  folder.write("init", "");
  return command::run_linux({"--chip", "adv7480", "-q", "--kernel", folder.path(""), "--dtb",
                             folder.write("dtb", ""), "--timeout", "2s", "--", "true"});
}

}  // namespace

TEST_CASE("advsim linux explains bad usage") {
  using Catch::Contains;
  using command::run_linux;
  CHECK_THROWS_WITH(run_linux({"--chip", "adv7281", "--"}), Contains("give a program"));
  CHECK_THROWS_WITH(run_linux({"--chip", "adv7281", "--", "true"}), Contains("--kernel"));
  CHECK_THROWS_WITH(run_linux({"--chip", "adv7281", "--kernel", "none", "--", "true"}),
                    Contains("none/linux") && Contains("linux-guest.sh"));
  CHECK_THROWS_WITH(run_linux({"--frames", "3", "--", "true"}), Contains("--frames"));
}

TEST_CASE("a kernel that dies or hangs leaves no process and no folder") {
  const TempDir folder;
  const auto [last_line, status] = GENERATE(std::pair{"exit", 125}, std::pair{"wait", 124});
  const std::string script =
      "home=${0%/*}; sleep 100 & echo $! >$home/child\n"
      "printf %s \"$PWD\" >$home/place; stat -c %a . >$home/mode\n";
  CHECK(run_with_kernel(folder, script + last_line) == status);
  CHECK(kill(std::stoi(read_file(folder.path("child"))), 0) == -1);
  CHECK(read_file(folder.path("mode")) == "700\n");
  CHECK_FALSE(std::filesystem::exists(read_file(folder.path("place"))));
}

}  // namespace advsim::test
