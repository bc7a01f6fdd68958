#include "advsim/models/core/pin_edges.hpp"

#include <catch2/catch.hpp>

using namespace advsim;

TEST_CASE("a line's steps fall where its clock puts them") {
  const LineClock clock =
      GENERATE(LineClock{7, 64'000'007, 1728}, LineClock{-5, 63'555'551, 1716}, LineClock{0, 5, 3});
  const int steps_per_cycle = GENERATE(1, 2, 8);
  LineSteps steps(clock, steps_per_cycle);
  std::vector<Time> stepped{steps.time()};
  std::vector<Time> divided{clock.start};
  for (int i = 1; i <= clock.cycles * steps_per_cycle; ++i) {
    stepped.push_back(steps.advance());
    divided.push_back(clock.at(i, steps_per_cycle));
  }
  CHECK(stepped == divided);
}

TEST_CASE("pin edges come out by time, however they went in") {
  PinEdges edges;
  edges.push(20, 2);
  edges.push(10, 1);
  edges.push(20, 3);
  CHECK(edges.pop().levels == 1);
  CHECK(edges.pop().levels == 2);
  edges.append(3, [](auto add) {
    add(30, 5, true);
    add(40, 99, false);
    add(50, 6, true);
  });
  edges.push(25, 4);

  CHECK(edges.next_due() == 20);
  std::vector<PinLevels> rest;
  while (!edges.empty()) rest.push_back(edges.pop().levels);
  CHECK(rest == std::vector<PinLevels>{3, 4, 5, 6});
  CHECK(edges.next_due() == never);
}
