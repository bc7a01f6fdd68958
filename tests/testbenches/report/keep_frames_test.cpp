#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "advsim/testbenches/report/results.hpp"
#include "tests/testbenches/report/user_folder.hpp"

namespace advsim::command {
namespace {

TEST_CASE("keep-frames: only the last frames reach the disk, and the reports have them all") {
  const test::TempDir temp;
  constexpr int count = 5;
  const auto write = [&temp](const std::string& out, std::optional<int> keep) {
    Results results(temp.path(out), "adv7480", {{}, keep});
    for (std::uint8_t i = 1; i <= count; ++i) {  // Each has a size and a colour of its own.
      const std::vector<std::uint8_t> data(std::size_t{128} * i, static_cast<std::uint8_t>(40 * i));
      results.add(Frame{i, 64, i, "uyvy422", false, 0, data}, i > 2);
    }
    results.folder().flush();
    CHECK(test::read_file(results.folder().partial_path("video.raw")).empty() == keep.has_value());
    results.finish(count, {});
    return nlohmann::json::parse(test::read_file(temp.path(out + "/report.json")));
  };
  const int keep = GENERATE(0, 1, 3, 5, 9);
  CAPTURE(keep);
  nlohmann::json wanted = write("all", std::nullopt);
  const std::string video = test::read_file(temp.path("all/video.raw"));
  const int first = std::max(count - keep, 0);
  const std::size_t dropped =
      keep == 0 ? video.size() : wanted["frames"][first]["offset"].get<std::size_t>();
  for (int i = 0; i < count; ++i) {
    nlohmann::json& offset = wanted["frames"][i]["offset"];
    offset = i < first ? nlohmann::json() : nlohmann::json(offset.get<std::size_t>() - dropped);
    CHECK(wanted["frames"][i]["live"] == (i >= 2));
  }
  CHECK(write("some", keep) == wanted);
  CHECK((test::read_file(temp.path("some/video.raw")) == video.substr(dropped)));
  CHECK(
      (test::read_file(temp.path("some/last.png")) == test::read_file(temp.path("all/last.png"))));
  const std::string page = test::read_file(temp.path("some/report.html"));
  CHECK_THAT(page, Catch::Contains("Frame 5, the last"));
  CHECK((page.find("Frame 3, ") != std::string::npos) == (keep >= 3));
}

TEST_CASE("keep-frames: a run fits where its whole video would not") {
  const test::UserFolder folder;
  const std::string run =
      "ulimit -f 400; advsim run --chip adv7480 --hdmi pattern:bars --mode 64x16 --frames 200 "
      "--out o";
  CHECK_THAT(folder.shell(run).output, Catch::Contains("video.raw: cannot write"));
  CHECK(folder.shell(run + " --keep-frames 2").status == 0);
  CHECK(std::filesystem::file_size(folder.path("o/video.raw")) == std::size_t{2} * 64 * 16 * 3);
}

}  // namespace
}  // namespace advsim::command
