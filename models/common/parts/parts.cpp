#include "advsim/models/common/parts/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <string>

#include "advsim/models/core/suggestion.hpp"

namespace advsim {

Part parse_part(std::string_view name) {
  std::string lower(name);
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (const std::optional<Part> part = find_part(lower)) return *part;
  throw InputError(fmt::format("there is no '{}'; choose {}{}", name, fmt::join(part_names(), ", "),
                               did_you_mean(lower, part_names())));
}

std::vector<std::string_view> part_names() {
  std::vector<std::string_view> names;
  names.reserve(part_table.size());
  for (const PartInfo& info : part_table) names.push_back(info.name);
  return names;
}

std::vector<PartInfo> parts_of(Family family) {
  std::vector<PartInfo> parts;
  for (const PartInfo& info : part_table) {
    if (info.family == family) parts.push_back(info);
  }
  return parts;
}

Part require_family(Part part, Family family) {
  if (part_info(part).family == family) return part;
  throw InputError(fmt::format("the {} is no {}", name_of(part),
                               family == Family::adv728x ? "ADV728x" : "ADV7480"));
}

void require_ain(Part part, int number) {
  const PartInfo& info = part_info(part);
  if (number >= 1 && number <= info.analog_inputs) return;
  if (info.analog_inputs == 0)
    throw InputError(fmt::format("the {} has no analog input", info.name));
  throw InputError(fmt::format("the {} has no AIN{}: its inputs are AIN1 to AIN{}", info.name,
                               number, info.analog_inputs));
}

}  // namespace advsim
