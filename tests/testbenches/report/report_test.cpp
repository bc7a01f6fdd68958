#include <unistd.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <set>

#include "advsim/testbenches/board/session/board_session.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/report/html/index_page.hpp"
#include "tests/support/files.hpp"

namespace advsim::command {
namespace {

using Catch::Contains;
using Words = std::vector<std::string>;

/// What inspector.html finds in each page.
nlohmann::json in_chromium(const Words& pages) {
  const test::TempDir profile;
  std::string url = "file://" INSPECTOR "?";
  for (const std::string& page : pages) url += "&page=" + page;
  Words command{"chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + profile.path("profile"),
                "--dump-dom",
                url};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // As root it will not start otherwise.
  const std::string output = test::run_command(command).output;
  INFO(output);
  const std::size_t from = output.find("<output>[");
  REQUIRE(from != std::string::npos);
  return nlohmann::json::parse(output.substr(from + 8, output.find("</output>", from) - from - 8));
}

std::string page_of_run(const test::TempDir& folder, const std::string& out, Words words) {
  words.insert(words.begin(), {ADVSIM_PROGRAM, "run", "--out", folder.path(out)});
  const test::CommandResult result = test::run_command(words);
  INFO(result.output);
  REQUIRE(result.status < 2);
  return test::read_file(folder.path(out + "/report.html"));
}

std::string section_of(const std::string& page, const std::string& id) {
  const std::size_t from = page.find("<section id=" + id);
  REQUIRE(from != std::string::npos);
  return page.substr(from, page.find("</section>", from) - from);
}

TEST_CASE("report.html: in Chromium, the pages are whole and users' text stays text") {
  const std::string tags =
      "</title></pre><script>alert(1)</script><img src=x onerror=alert(1)><!-- \"'&amp;{} $(id)";
  const std::string hostile = tags + "\xff\xe2'\x1b" + std::string(120, 'w');
  const std::string shown = tags + "��'␛" + std::string(120, 'w');
  const test::TempDir folder;
  {
    Results results(folder.path("scenario"), "adv7281");
    Frame frame{milliseconds(2), 64, 16, "uyvy422", false, milliseconds(1), {}};
    frame.data.assign(std::size_t{2} * 64 * 16, 128);
    results.add(frame);
    results.add(frame);
    results.mark(milliseconds(1), hostile);
    const html::Image black{64, 16, std::vector<std::uint8_t>(std::size_t{3} * 64 * 16)};
    results.verdict() = {
        hostile, hostile,           false, hostile, {{hostile, false, hostile, hostile}},
        hostile, {{hostile, black}}};
    FindingLog findings;
    findings.add(Rule{"AN-ERROR", Severity::error}(0, hostile, hostile));
    results.finish(milliseconds(3), findings);
  }
  folder.write("index.html",
               html::index_page({hostile,
                                 {{hostile, html::Outcome::crashed, hostile, 1,
                                   "javascript:" + hostile + "/report.html", hostile},
                                  {"good", html::Outcome::passed, "", 1, "scenario/report.html"}},
                                 Coverage()}));
  // A script's name and its comment, through the command.
  const std::string script =
      folder.write("<img src=x onerror='alert(1)'>\xff.txt", "expect 40 11 00 ; " + tags + "\n");
  page_of_run(folder, "run",
              {"--chip", "adv7281", "--ain1", "pattern:bars", "--script", "cvbs", "--script",
               script, "--frames", "1"});

  const nlohmann::json pages =
      in_chromium({folder.path("scenario/report.html"), folder.path("index.html"),
                   folder.path("run/report.html")});
  for (const nlohmann::json& page : pages) {
    CAPTURE(page["sections"]);
    CHECK(page["heading"][0] == "Failed");
    CHECK(page["overflow"] == 0);
    CHECK(page["runs_scripts"] == false);
    for (const std::string tag : page["tags"]) CHECK(tag != "script");
    for (const std::string name : page["attributes"]) CHECK(name.substr(0, 2) != "on");
    for (const std::string url : page["links"])
      CHECK_THAT(url, Catch::StartsWith("file://" + folder.path("")));
    for (const nlohmann::json& picture : page["pictures"]) CHECK(picture[1] > 0);
  }
  const auto times_shown = [&shown](const nlohmann::json& page) {
    return std::count(page["texts"].begin(), page["texts"].end(), shown);
  };
  CHECK(pages[0]["title"] == "Failed: " + shown);
  CHECK(pages[0]["heading"][1] == shown);
  // Why, description, command, three cells, a caption and the finding.
  CHECK(times_shown(pages[0]) == 8);
  CHECK(pages[0]["pictures"] == nlohmann::json::parse(R"([["Expected", 64, 16], ["Actual", 64, 16],
    ["Difference", 64, 16], ["The last frame", 64, 16], ["Frame 1", 64, 16]])"));

  CHECK(pages[1]["heading"][1] == shown);
  CHECK(times_shown(pages[1]) == 5);  // Link, why and command; then the table's cell and its link.
  CHECK(pages[1]["links"].back() == "file://" + folder.path("scenario/report.html"));

  CHECK_THAT(pages[2]["heading"][2], Contains("<img src=x onerror='alert(1)'>�.txt:1"));
  CHECK(pages[2]["sections"].get<Words>() ==
        Words{"findings", "frames", "timeline", "analog", "i2c", "margins", "supplies", "files"});
  CHECK(pages[2]["pictures"][0] == nlohmann::json{"The last frame", 720, 576});
  CHECK(pages[2]["traces"] > 8);
}

TEST_CASE("report.html: it is the same each time, and tells the same with or without a kernel") {
  const test::TempDir folder;
  // Pulses INTRQ for three crystal periods on lock: far less than the period at which lock is seen.
  const std::string script = folder.write("irq.txt", "40 0E 20\n40 40 11\n40 44 01\n40 0E 00\n");
  const Words board{"--chip", "adv7281",  "--ain1", "pattern:bars", "--script",
                    "cvbs",   "--script", script,   "--fault",      "unplug@100ms,for=10ms"};
  Words words = board;
  words.insert(words.end(), {"--time", "100ms"});
  const std::string page = page_of_run(folder, "one", words);
  CHECK((page == page_of_run(folder, "two", words)));

  words.insert(words.end(), {"--out", folder.path("plain")});
  BoardSession plain(read_request(FrontEnd::exec, read_arguments(FrontEnd::exec, words)));
  plain.run_scripts();
  plain.run_out();
  describe_command(plain.session, "exec", {"--out", "x", "--", "my firmware", "--out", "y"}, 3);
  plain.conclude();
  const std::string other = test::read_file(folder.path("plain/report.html"));
  CHECK_THAT(other.substr(0, other.find("<nav>")),
             Contains("verdict>Failed") && Contains("status 3") &&
                 Contains("advsim exec --out repeat -- &#39;my firmware&#39; --out y"));

  for (const char* id : {"frames", "analog", "i2c", "supplies"})
    CHECK((section_of(page, id) == section_of(other, id)));
  const auto pulse = [](const std::string& text) {
    const std::size_t at = text.find("<td>INTRQ fell");
    REQUIRE(at != std::string::npos);
    return text.substr(at - 12, 12);
  };
  CHECK(pulse(page) == pulse(other));
  for (const std::string& text : {page, other}) {
    CHECK_THAT(section_of(text, "timeline"),
               Contains(": locked<") && Contains(" ns: low<") && Contains("for 10.00 ms: unplug@"));
  }
}

}  // namespace
}  // namespace advsim::command
