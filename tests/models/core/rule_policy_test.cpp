#include "advsim/models/core/rule_policy.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "advsim/models/core/rule_ids.hpp"
#include "tests/support/files.hpp"

using namespace advsim;

// check_findings.sh holds that page to every Rule in the source, wherever it lies.
TEST_CASE("the ids that can be waived are those on the page of findings") {
  std::vector<std::string> listed;
  std::istringstream page(test::read_file(FINDINGS_PAGE));
  for (std::string line; std::getline(page, line);) {
    if (line.rfind("| `", 0) == 0) listed.push_back(line.substr(3, line.find('`', 3) - 3));
  }
  const std::vector<std::string> known(all_rule_ids().begin(), all_rule_ids().end());
  CHECK_THAT(known, Catch::UnorderedEquals(listed));
  for (const std::string& id : listed) CHECK(complaint_about(id + ":subject").empty());
  CHECK_THAT(complaint_about("FAULT-INJECTD"), Catch::Contains("did you mean 'FAULT-INJECTED'"));
}
