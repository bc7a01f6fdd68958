#include "advsim/testbenches/conformance/timing.hpp"

#include <catch2/catch.hpp>
#include <set>
#include <sstream>

using namespace advsim;
using namespace advsim::conformance;

namespace {

/// The data sheets' rows, as TABLE:SYMBOL, typed from them. Table 0 is the power-up sequence.
std::multiset<std::string> data_sheet_rows(Part part) {
  std::multiset<std::string> rows;
  const auto add = [&rows](int table, const std::string& symbols) {
    std::istringstream words(symbols);
    for (std::string word; words >> word;) rows.insert(std::to_string(table) + ":" + word);
  };
  add(1, "DVDDIO DVDD PVDD AVDD");
  add(0, "SUPPLY-RESET RESET-I2C");
  add(is_adv728x(part) ? 4 : 3, "fXTAL 1/fSCLK t1 t2 t3 t4 t5 t6 t7 t8 RESET");
  if (!is_adv728x(part)) {
    add(1, "TVDD CVDD MVDD");
    add(2, "UI TSKEW");
    add(3, "1/fLLC 1/fLLC 1/fSPI_SCLK 1/fI2S_SCLK 1/fI2S_MCLK");
    for (int number = 9; number <= 37; ++number) add(3, "t" + std::to_string(number));
    return rows;
  }
  add(0, "PWRDWN-RESET");
  if (part == Part::adv7281 || part == Part::adv7282a) {
    add(6, "t16 t17 t18 t19");
    return rows;
  }
  add(1, "MVDD");
  add(5, "UI t9 t10 t11 t12 t13 t14 t15 TLPX TCLK-PREPARE TCLK-ZERO TSKEW");
  add(5, "TLP-PULSE-END TLP-PULSE TLP-PER");
  if (part == Part::adv7282a_m) add(5, "UI");
  return rows;
}

const TimingLine& line_of(const std::vector<TimingLine>& lines, int table,
                          const std::string& symbol) {
  const auto line = std::find_if(lines.begin(), lines.end(), [&](const TimingLine& other) {
    return other.table == table && other.symbol == symbol;
  });
  REQUIRE(line != lines.end());
  return *line;
}

}  // namespace

TEST_CASE("conformance: every timing row of the data sheets is listed") {
  const Part part = GENERATE(values<Part>({Part::adv7281, Part::adv7281_m, Part::adv7281_ma,
                                           Part::adv7282a, Part::adv7282a_m, Part::adv7480}));
  CAPTURE(name_of(part));
  const std::vector<TimingLine> lines = list_timing(part, {});
  std::multiset<std::string> missing = data_sheet_rows(part);
  for (const TimingLine& line : lines) {
    const auto row = missing.find(std::to_string(line.table) + ":" + line.symbol);
    if (row != missing.end()) missing.erase(row);
    // With nothing measured, nothing may pass.
    CHECK(line.verdict == (line.symbol.empty() ? Verdict::not_modelled : Verdict::fail));
  }
  CHECK(missing == std::multiset<std::string>{});
}

TEST_CASE("conformance: every timing row is met at every corner") {
  const Part part = GENERATE(values<Part>({Part::adv7282a, Part::adv7282a_m, Part::adv7480}));
  const std::vector<TimingLine> lines = measure_timing(part);
  INFO(format_timing(lines));
  REQUIRE(count(lines, Verdict::fail) == 0);

  // The corners reach the pins: min, typ and max, in picoseconds.
  const auto margins = [&](int table, const char* symbol) {
    const auto& at = line_of(lines, table, symbol).margins;
    return std::vector<double>{at[0]->worst, at[1]->worst, at[2]->worst};
  };
  using Margins = std::vector<double>;
  CHECK(margins(is_adv728x(part) ? 4 : 3, "t5") == Margins{0, 50'000, 100'000});
  if (part == Part::adv7282a) CHECK(margins(6, "t18") == Margins{3800, 1900, 0});
  if (part == Part::adv7282a_m) {
    CHECK_THAT(margins(5, "TSKEW"), Catch::Approx(Margins{0, 0.15 * 2315, 0}).margin(3));
  }
  if (!is_adv728x(part)) CHECK(margins(3, "t35") == Margins{5000, 2500, 0});
}

TEST_CASE("conformance: a violation at one corner fails its row") {
  CornerMargins margins;
  for (MarginLog& log : margins) log.add({"I2C-TIMING", "t1"});
  CHECK(line_of(list_timing(Part::adv7281, margins), 4, "t1").verdict == Verdict::pass);
  margins[3].add({"I2C-TIMING", "t1", Unit::picoseconds, -7, 0, 0, 0, 1, 1});
  const std::vector<TimingLine> lines = list_timing(Part::adv7281, margins);
  CHECK(line_of(lines, 4, "t1").verdict == Verdict::fail);
  CHECK_THAT(format_timing(lines), Catch::Contains("-7 ps  FAIL"));
}
