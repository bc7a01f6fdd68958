#include "tests/testbenches/frontends/cli/program.hpp"

#include <nlohmann/json.hpp>

namespace advsim::test {

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string advsim_path() { return ADVSIM_PROGRAM; }

CommandResult run_advsim(const Arguments& arguments) {
  return run_command(Arguments{advsim_path()} + arguments);
}

Run::Run(const Arguments& arguments)
    : result(run_advsim(Arguments{"run", "--out", folder_.path("out")} + arguments)) {}

nlohmann::json Run::report() const { return nlohmann::json::parse(file("report.json")); }

std::string Run::finding(const std::string& id) const {
  const nlohmann::json all = report();
  for (const nlohmann::json& entry : all["findings"]) {
    if (entry["id"] == id) return entry["message"];
  }
  return "";
}

}  // namespace advsim::test
