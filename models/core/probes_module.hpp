#pragma once

#include <vector>

#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/register_description.hpp"

namespace advsim {

/// `value` must outlive the probe.
template <class T>
Probe probe(const char* name, int width, const T& value) {
  return {name, width, [&value] { return static_cast<std::uint32_t>(value); }};
}

inline constexpr std::uint32_t any_part = ~0U;

/// A probe for each field that `parts` has, arrays apart, through `peek(map, address)`.
template <class Peek>
std::vector<Probe> field_probes(const RegisterDescription& description, std::uint32_t parts,
                                Peek peek) {
  std::vector<Probe> probes;
  for (const FieldInfo& field : description.fields()) {
    if ((parts != any_part && (field.parts & parts) == 0) || field.array_bytes != 0) continue;
    probes.push_back(
        {field_path(description, field), field.bits.width(), [&bits = field.bits, peek] {
           return field_value(bits,
                              [&](std::uint8_t address) { return peek(bits.map(), address); });
         }});
  }
  return probes;
}

}  // namespace advsim
