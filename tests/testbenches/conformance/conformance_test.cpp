#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim/testbenches/conformance/adv728x.hpp"
#include "advsim/testbenches/conformance/adv7480.hpp"

using namespace advsim;
using namespace advsim::conformance;

namespace {

Verdict verdict_of(const std::vector<Row>& rows, const std::string& parameter) {
  const auto row = std::find_if(rows.begin(), rows.end(),
                                [&](const Row& r) { return r.parameter == parameter; });
  REQUIRE(row != rows.end());
  return row->verdict;
}

}  // namespace

TEST_CASE("conformance: every row that can be measured passes") {
  const std::vector<Row> rows = measure_adv728x({GENERATE(Part::adv7281, Part::adv7282a_m)});
  INFO(format_rows(rows));
  CHECK(count(rows, Verdict::fail) == 0);
  CHECK(count(rows, Verdict::pass) == 26);
  CHECK(verdict_of(rows, "Input capacitance") == Verdict::not_modelled);
}

TEST_CASE("conformance: every row of the ADV7480 passes") {
  const std::vector<Row> rows = measure_adv7480();
  INFO(format_rows(rows));
  CHECK(count(rows, Verdict::fail) == 0);
  CHECK(count(rows, Verdict::pass) > 40);
  CHECK(verdict_of(rows, "HDCP on MHL") == Verdict::pass);
}

TEST_CASE("conformance: a poor source fails the rows that it should") {
  std::vector<Row> rows;
  Lab noisy;
  noisy.impairments.noise_mv = 5;
  measure_noise(noisy, rows);
  CHECK(verdict_of(rows, "SNR, unweighted, luma ramp") == Verdict::fail);
  CHECK(verdict_of(rows, "SNR, unweighted, luma flat field") == Verdict::fail);

  Lab clipped;
  clipped.impairments.clip_mv = 660;
  measure_linearity(clipped, rows);
  measure_luma_accuracy(clipped, rows);
  CHECK(verdict_of(rows, "Differential gain") == Verdict::fail);
  CHECK(verdict_of(rows, "Luma nonlinearity") == Verdict::fail);
  CHECK(verdict_of(rows, "Luma contrast accuracy") == Verdict::fail);

  Lab dead;
  dead.impairments.gain_percent = 1;
  std::vector<Row> lock_rows;
  measure_lock_ranges(dead, lock_rows);
  measure_lock_times(dead, lock_rows);
  CHECK(count(lock_rows, Verdict::fail) == 9);
  CHECK_THAT(format_rows(lock_rows),
             Catch::Contains("FAIL") && Catch::Contains("0 rows pass, 9 fail"));
}

TEST_CASE("conformance: verdicts turn at a factor of two, at 2 dB and at a range's ends") {
  CHECK(typical_at_most(2, "", 60, "lines", 120).verdict == Verdict::pass);
  CHECK(typical_at_most(2, "", 60, "lines", 121).verdict == Verdict::fail);
  CHECK(typical_at_most(2, "", 60, "lines", std::nullopt).verdict == Verdict::fail);
  CHECK(typical_decibels(2, "", 58, 56).verdict == Verdict::pass);
  CHECK(typical_decibels(2, "", 58, 55.9).verdict == Verdict::fail);
  CHECK(typical_near(3, "", 10, "uA", 4.9).verdict == Verdict::fail);
  CHECK(typical_near(3, "", 10, "uA", 20.1).verdict == Verdict::fail);
  CHECK(covers(2, "", -5, 5, "%", -5, 5).verdict == Verdict::pass);
  CHECK(covers(2, "", -5, 5, "%", -4.9, 5).verdict == Verdict::fail);
  CHECK(covers(2, "", -5, 5, "%", -5, 4.9).verdict == Verdict::fail);
}
