#pragma once

#include <fmt/core.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim::test {

/// 256 registers behind a subaddress. It notes every call, and refuses data bytes of `refused`.
template <class Interface = I2cTarget>
struct MemoryTarget : Interface {
  explicit MemoryTarget(int own_address) : address(own_address) {}

  bool select(Time now, std::uint8_t byte) override {
    note(now, fmt::format("select {:02x}", byte));
    subaddress_next = true;
    return byte >> 1 == address;
  }
  bool write(Time now, std::uint8_t byte) override {
    note(now, fmt::format("write {:02x}", byte));
    if (byte == refused) return false;
    if (std::exchange(subaddress_next, false)) {
      pointer = byte;
    } else {
      memory[pointer++] = byte;
    }
    return true;
  }
  std::uint8_t read(Time now) override {
    note(now, "read");
    return memory[pointer++];
  }
  void stop(Time now) override { note(now, "stop"); }

  void note(Time now, std::string call) {
    times.push_back(now);
    calls.push_back(std::move(call));
  }

  int address;
  int refused = 0xEE;
  std::array<std::uint8_t, 256> memory{};
  std::uint8_t pointer = 0;
  bool subaddress_next = false;
  std::vector<std::string> calls;
  std::vector<Time> times;
};

using Strings = std::vector<std::string>;

inline Strings take_ids(Outbox<Finding>& findings) {
  Strings ids;
  for (const Finding& finding : findings.take_all()) ids.push_back(finding.id);
  return ids;
}

}  // namespace advsim::test
