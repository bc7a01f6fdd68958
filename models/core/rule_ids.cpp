#include "advsim/models/core/rule_ids.hpp"

namespace advsim {

const std::vector<std::string_view>& all_rule_ids() {
  static const std::vector<std::string_view> ids{
#include "rule_ids.inc"
  };
  return ids;
}

}  // namespace advsim
