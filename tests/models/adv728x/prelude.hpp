#pragma once

#include <catch2/catch.hpp>

#include "tests/models/adv728x/rig.hpp"

using namespace advsim;
using namespace advsim::adv728x;
using namespace advsim::conformance;
using namespace advsim::test;
using Bytes = std::vector<std::uint8_t>;
