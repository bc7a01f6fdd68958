#pragma once

#include <cstdint>
#include <vector>

#include "Vblocks.h"

namespace advsim::test {

using Bytes = std::vector<std::uint8_t>;

struct BlocksContext {
  VerilatedContext context;
  BlocksContext() { context.threads(1); }
};

/// blocks.sv, just out of reset.
struct Blocks : private BlocksContext, Vblocks {
  Blocks() : Vblocks(&context) {
    for (const int level : {1, 0, 1}) set(rst_n, level);
  }

  void set(CData& input, int value) {
    input = static_cast<CData>(value);
    eval();
  }

  void pulse(CData& clock) {
    set(clock, 1);
    set(clock, 0);
  }
};

}  // namespace advsim::test
