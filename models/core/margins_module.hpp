#pragma once

#include <systemc>
#include <vector>

#include "advsim/models/core/margins.hpp"

namespace advsim {

/// The worst margins of every module at or below `root` that measures any.
inline MarginLog collect_margins(const sc_core::sc_object& root) {
  MarginLog log;
  for (std::vector<const sc_core::sc_object*> left{&root}; !left.empty();) {
    const sc_core::sc_object* object = left.back();
    left.pop_back();
    if (const auto* source = dynamic_cast<const MarginSource*>(object)) source->add_margins(log);
    const std::vector<sc_core::sc_object*>& children = object->get_child_objects();
    left.insert(left.end(), children.begin(), children.end());
  }
  return log;
}

}  // namespace advsim
