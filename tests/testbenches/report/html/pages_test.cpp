#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/testbenches/report/html/i2c_table.hpp"
#include "advsim/testbenches/report/html/index_page.hpp"
#include "advsim/testbenches/report/html/pictures.hpp"
#include "advsim/testbenches/report/html/run_page.hpp"
#include "advsim/testbenches/report/html/timeline.hpp"
#include "tests/support/files.hpp"

namespace advsim::html {
namespace {

using Catch::Contains;

TEST_CASE("markup: any bytes become text") {
  CHECK(Markup("<b title='{0}'>{0}</b>", "<'\"&>{}").str() ==
        "<b title='&#60;&#39;&#34;&#38;&#62;{}'>&#60;&#39;&#34;&#38;&#62;{}</b>");
  CHECK(escaped("é€😀\t\n") == "é€😀\t\n");
  CHECK(escaped(std::string("\0\x1b\x7f", 3)) == "&#9216;&#9243;&#9249;");
  // A stray, an overlong '<', a surrogate, one past U+10FFFF, and one cut short by a quote.
  CHECK(escaped("\x80|\xc0\xbc|\xed\xa0\x80|\xf4\x90\x80\x80|\xe2'") == "�|��|���|����|�&#39;");
  CHECK(clipped("a€b", 3) == "a…");
  CHECK(link("javascript:a b#'?", "x").str() == "<a href='./javascript%3Aa%20b%23%27%3F'>x</a>");
}

TEST_CASE("markup: a shell reads a command back as its words") {
  const std::string command = shell_command({"printf", "[%s]", "a b", "", "it's", "$HOME;*\n"});
  CHECK(test::run_command({"sh", "-c", command}).output == "[a b][][it's][$HOME;*\n]");
}

TEST_CASE("run page: the verdict follows expectations and findings, unless it is given") {
  RunPage run;
  run.findings = {Rule{"A-WARNING", Severity::warning}(0, "odd")};
  CHECK_THAT(run_page(run), Contains("verdict>Passed") && Contains("0 errors, 1 warning"));
  run.findings.push_back(Rule{"AN-ERROR", Severity::error}(0, "broken", "mend it"));
  CHECK_THAT(run_page(run), Contains("verdict>Failed") && Contains("broken\nFix: mend it"));
  run.verdict.expectations = {{"a lock", true}, {"3 frames", false, "2"}};
  CHECK_THAT(run_page(run), Contains("why class=text>Expected 3 frames; got 2"));
  run.verdict.passed = true;
  run.verdict.why = "as planned";
  CHECK_THAT(run_page(run), Contains("verdict>Passed") && Contains("text>as planned"));
}

TEST_CASE("index page: any failure fails it, and nothing passes by not running") {
  Regression regression;
  CHECK_THAT(index_page(regression), Contains("verdict>Nothing ran"));
  regression.cases = {{"a", Outcome::passed}, {"b", Outcome::skipped}};
  CHECK_THAT(index_page(regression), Contains("verdict>Passed") && !Contains("Failures"));
  const Outcome bad =
      GENERATE(Outcome::failed, Outcome::timed_out, Outcome::crashed, Outcome::missing);
  regression.cases.push_back({"c", bad, "because"});
  CHECK_THAT(index_page(regression), Contains("verdict>Failed") &&
                                         Contains("3 cases: 1 passed, 1 ") && Contains("because"));
}

TEST_CASE("pictures: one wrong pixel of a large picture is found") {
  const Image expected{1921, 1080, std::vector<std::uint8_t>(std::size_t{3} * 1921 * 1080, 100)};
  Image actual = expected;
  CHECK_THAT(compare(expected, actual).str(), Contains("No pixel differs"));
  actual.rgb.back() = 93;
  CHECK_THAT(compare(expected, actual).str(),
             Contains("1 pixel, from (1920, 1079) to (1920, 1079)") && Contains("7 of 255"));
  CHECK_THAT(compare(expected, shrunk(actual, 2, 2)).str(), Contains("The sizes differ"));
  CHECK_THAT(compare(expected, {}).str(), Contains("Actual: there is no picture"));
  CHECK(shrunk({3, 1, {0, 0, 0, 10, 20, 30, 7, 8, 9}}, 2, 2).rgb ==
        std::vector<std::uint8_t>{5, 10, 15, 7, 8, 9});
  // From RFC 4648.
  CHECK_THAT(png_picture("fooba", "").str(), Contains("base64,Zm9vYmE='"));
  CHECK_THAT(png_picture("foob", "").str(), Contains("base64,Zm9vYg=='"));
}

TEST_CASE("a long run's timeline and I2C log stay small, and keep what is rare") {
  StatusHistory history;
  Lane lane("I2C");
  std::stringstream log;
  constexpr int count = 50'000;
  for (int i = 0; i < count; ++i) {
    const Time time = milliseconds(i);
    history.set_lock(time, i % 2 == 0, i % 3 == 0);
    history.set_intrq(time, 0, 1, i % 2 == 0);
    const bool refused = i == 30'000;
    lane.add(time, time, refused ? Tone::bad : Tone::info, refused ? "the refusal" : "fine");
    log << "  " << i << ".0 ms  w1@0x20 0x10    " << (refused ? "NACK of byte 1" : "ACK  a: b\t")
        << '\n';
  }
  std::vector<Lane> lanes = history.lanes(milliseconds(count));
  lanes.push_back(lane);
  const std::string timeline =
      draw_timeline(lanes, milliseconds(count)).add(history.changes()).str();
  CHECK(timeline.size() < 300'000);
  CHECK_THAT(timeline, Contains("<g class=bad><rect x=60.00%") && Contains("The first 100 of"));

  const std::string rows = i2c_table(log).str();
  CHECK(rows.size() < 100'000);
  CHECK_THAT(rows, Contains("50000 transfers, 1 refused") && Contains(">0.0 ms") &&
                       Contains("29500 transfers left out\n<tr class=bad><td class=n>30000.0 ms"
                                "<td>w1@0x20 0x10<td>NACK of byte 1") &&
                       Contains(">49999.0 ms"));
}

}  // namespace
}  // namespace advsim::html
