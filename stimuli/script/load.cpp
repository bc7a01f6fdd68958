#include "stimuli/script/load.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <utility>

#include "models/adv728x/map_tracker.hpp"
#include "models/base/input_error.hpp"
#include "stimuli/script/file.hpp"
#include "stimuli/script/parser.hpp"

namespace advsim {

using adv728x::main_device;

std::vector<ScriptPin> script_pins(Part part) {
  std::vector<ScriptPin> pins{ScriptPin::reset, ScriptPin::pwrdwn, ScriptPin::alsb};
  if (part_info(part).has_diag) pins.insert(pins.end(), {ScriptPin::diag1, ScriptPin::diag2});
  return pins;
}

Script load_script(const std::string& spec, const std::vector<ScriptPin>& pins,
                   const BuiltinOptions& builtin) {
  if (spec.empty()) throw InputError("the script's name is empty");
  if (const auto text = builtin_script_text(spec, builtin)) return parse_scripts(*text, spec).at(0);
  if (auto script = load_script_file(spec, pins)) return std::move(*script);

  if (spec.find_first_of("/.#") != std::string::npos) {
    throw InputError(spec.substr(0, spec.rfind('#')), "no such file");
  }
  std::vector<std::string_view> names;
  for (const BuiltinInfo& info : builtin_scripts()) names.push_back(info.name);
  throw InputError(spec, fmt::format("no such file or built-in script; the built-ins are {}",
                                     fmt::join(names, ", ")));
}

bool wants_alsb_high(const Script& script) {
  for (const ScriptCommand& command : script.commands) {
    const auto* transfer = std::get_if<ScriptTransfer>(&command.action);
    if (transfer == nullptr) continue;
    for (const I2cMessage& message : transfer->messages) {
      if (message.address == main_device(false)) return false;
      if (message.address == main_device(true)) return true;
    }
  }
  return false;
}

ScriptPlan plan_scripts(Part part, const std::vector<std::string>& specs,
                        std::optional<bool> alsb_high, const SourceLevels& levels) {
  ScriptPlan plan;
  for (const std::string& spec : specs) {
    plan.scripts.push_back(
        load_script(spec, script_pins(part), {part, alsb_high.value_or(false), levels}));
    if (!alsb_high) alsb_high = wants_alsb_high(plan.scripts.front());
  }
  plan.alsb_high = alsb_high.value_or(false);

  // A map that this part lacks counts too: a script that wants it was written for another part.
  plan.chip_addresses = {main_device(false), main_device(true), adv728x::recommended_vpp_device,
                         adv728x::recommended_csi_device};
  const BitRange reset = *adv728x::user::RESET.begin();
  for (const bool alsb : {false, true}) {
    plan.soft_resets.push_back(
        {main_device(alsb), reset.address, static_cast<std::uint8_t>(reset.mask())});
  }
  return plan;
}

}  // namespace advsim
