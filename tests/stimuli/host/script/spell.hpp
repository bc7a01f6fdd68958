#pragma once

#include <fmt/format.h>

#include <string>

#include "advsim/stimuli/host/script/script.hpp"

namespace advsim::test {

inline std::string spell(const ScriptTransfer& transfer) {
  std::string text;
  for (const auto& [address, is_read, bytes] : transfer.messages) {
    text += is_read ? fmt::format("r{:02x} x{} ", address, bytes.size())
                    : fmt::format("w{:02x} {:02x} ", address, fmt::join(bytes, ""));
  }
  if (const auto& check = transfer.check) {
    text +=
        fmt::format("={:02x}/{:02x} ", fmt::join(check->wanted, ""), fmt::join(check->mask, ""));
    if (check->timeout) text += fmt::format("within {}us ", *check->timeout / microseconds(1));
  }
  text.pop_back();
  return text;
}

inline std::string spell(const ScriptDelay& delay) {
  return fmt::format("{}us", delay.duration / microseconds(1));
}

inline std::string spell(const ScriptPinChange& change) {
  return fmt::format("{}={}", script_pin_names.at(static_cast<int>(change.pin)), change.value);
}

/// A script's commands in one short form, each ended by a bar.
inline std::string spell(const Script& script) {
  std::string text;
  for (const ScriptCommand& command : script.commands) {
    text += std::visit([](const auto& action) { return spell(action); }, command.action) + "|";
  }
  return text;
}

}  // namespace advsim::test
