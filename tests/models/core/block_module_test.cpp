#include "advsim/models/core/block_module.hpp"

#include <catch2/catch.hpp>

using namespace advsim;
using namespace sc_core;

namespace {

struct Ticker : BlockModule {
  InPin<bool> enable{"enable", true};
  OutPin<bool> unused{"unused"};
  std::vector<Time> steps;

  explicit Ticker(const sc_module_name& name) : BlockModule(name) { watch(enable); }

  Time step(Time time) override {
    steps.push_back(time);
    unused.write(true);
    report(Rule{"TICK", Severity::warning}(time, "tick"));
    return enable.read() && steps.size() < 3 ? time + 34'921 : never;
  }
};

}  // namespace

TEST_CASE("a module runs at femtosecond resolution with its pins unbound") {
  Ticker ticker("ticker");
  sc_set_time_resolution(1, SC_FS);
  sc_start();
  CHECK(ticker.steps == std::vector<Time>{0, 34'921, 69'842});
  CHECK(sc_time_stamp() == sc_time(69'842, SC_PS));
  CHECK(sc_report_handler::get_count("advsim/TICK") == 1);
  CHECK(collect_findings(ticker).all().at(0).count == 3);
}

TEST_CASE("a time resolution that is too coarse is explained") {
  sc_set_time_resolution(1, SC_NS);
  sc_report_handler::set_actions(SC_FATAL, SC_THROW);
  const Ticker ticker("ticker");
  CHECK_THROWS_WITH(sc_start(), Catch::Contains("set 1 ps or finer"));
}
