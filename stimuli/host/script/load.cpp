#include "advsim/stimuli/host/script/load.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <set>
#include <utility>

#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/host/script/file.hpp"
#include "advsim/stimuli/host/script/mhl_builtins.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/pixel_builtins.hpp"

namespace advsim {

using adv728x::main_device;

namespace {

/// Each name that a form such as "yc[-ainN][-i2p]" stands for, whatever the part.
void add_spellings(const std::string& form, std::vector<std::string>& names) {
  std::vector<std::string> found{form.substr(0, form.find('['))};
  for (std::size_t open = 0; (open = form.find('[', open + 1)) != std::string::npos;) {
    std::string option = form.substr(open + 1, form.find(']', open) - open - 1);
    const std::size_t digit = option.find('N');
    const std::vector<std::string> stems = found;
    const std::string_view values = option == "-Nlane" ? "124" : "12345678";
    for (const char value : values.substr(0, digit == std::string::npos ? 1 : values.size())) {
      if (digit != std::string::npos) option[digit] = value;
      for (const std::string& stem : stems) found.push_back(stem + option);
    }
  }
  names.insert(names.end(), found.begin(), found.end());
}

/// `text` is that of the built-in which `spec` names, if there is one.
Script load_spec(const std::string& spec, const std::vector<ScriptPin>& pins,
                 const std::optional<std::string>& text, const std::vector<BuiltinInfo>& builtins) {
  if (spec.empty()) throw InputError("the script's name is empty");
  if (text) return parse_scripts(*text, spec).at(0);
  if (auto script = load_script_file(spec, pins)) return std::move(*script);

  if (spec.find_first_of("/.#") != std::string::npos) {
    throw InputError(spec.substr(0, spec.rfind('#')), "no such file");
  }
  std::vector<std::string_view> names;
  std::vector<std::string> spellings;
  for (const BuiltinInfo& info : builtins) {
    names.push_back(info.name);
    add_spellings(std::string(info.name), spellings);
  }
  throw InputError(spec, fmt::format("no such file or built-in script; the built-ins are {}{}",
                                     fmt::join(names, ", "), did_you_mean(spec, spellings)));
}

std::vector<const I2cMessage*> messages_of(const Script& script) {
  std::vector<const I2cMessage*> messages;
  for (const ScriptCommand& command : script.commands) {
    const auto* transfer = std::get_if<ScriptTransfer>(&command.action);
    if (transfer == nullptr) continue;
    for (const I2cMessage& message : transfer->messages) messages.push_back(&message);
  }
  return messages;
}

/// Of the two addresses that ALSB chooses between, `low_device` and the next.
bool first_uses_high(const Script& script, std::uint8_t low_device) {
  for (const I2cMessage* message : messages_of(script)) {
    if (message->address == low_device) return false;
    if (message->address == low_device + 1) return true;
  }
  return false;
}

/// Where an ADV7480's maps usually are, and wherever the scripts put them.
std::vector<std::uint8_t> adv7480_addresses(const std::vector<Script>& scripts) {
  std::set<std::uint8_t> devices{adv7480::io_device(false), adv7480::io_device(true)};
  for (const adv7480::SubMap& sub : adv7480::sub_maps) {
    devices.insert({sub.usual_device, sub.other_device});
  }
  for (const Script& script : scripts) {
    for (const I2cMessage* message : messages_of(script)) {
      if (message->is_read || (message->address & ~1) != adv7480::io_device(false)) continue;
      const I2cBytes& bytes = message->bytes;
      for (std::size_t i = 1; i < bytes.size(); ++i) {
        const std::size_t address = bytes[0] + i - 1;
        if (address >= adv7480::sub_maps.front().address.address() &&
            address <= adv7480::sub_maps.back().address.address()) {
          devices.insert(bytes[i] >> 1);
        }
      }
    }
  }
  devices.erase(0);
  return {devices.begin(), devices.end()};
}

}  // namespace

std::vector<ScriptPin> script_pins(Part part) {
  std::vector<ScriptPin> pins;
  for (std::size_t i = 0; i < script_pin_names.size(); ++i) {
    if (has_pin(part, script_pin_names[i])) pins.push_back(static_cast<ScriptPin>(i));
  }
  return pins;
}

Script load_script(const std::string& spec, const std::vector<ScriptPin>& pins,
                   const BuiltinOptions& builtin) {
  return load_spec(spec, pins, builtin_script_text(spec, builtin), builtin_scripts());
}

bool wants_alsb_high(const Script& script) { return first_uses_high(script, main_device(false)); }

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
  plan.main_address = main_device(false);
  plan.chip_addresses = {main_device(false), main_device(true), adv728x::recommended_vpp_device,
                         adv728x::recommended_csi_device};
  const BitRange reset = *adv728x::user::RESET.begin();
  for (const bool alsb : {false, true}) {
    plan.soft_resets.push_back(
        {main_device(alsb), reset.address, static_cast<std::uint8_t>(reset.mask())});
  }
  return plan;
}

std::vector<BuiltinInfo> all_adv7480_builtins() {
  std::vector<BuiltinInfo> all = adv7480_builtin_scripts();
  for (const std::vector<BuiltinInfo>& more : {mhl_builtin_scripts(), pixel_builtin_scripts()}) {
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

ScriptPlan plan_adv7480_scripts(const std::vector<std::string>& specs,
                                std::optional<bool> alsb_high,
                                const Adv7480ScriptOptions& options) {
  ScriptPlan plan;
  for (const std::string& spec : specs) {
    const bool high = alsb_high.value_or(false);
    std::optional<std::string> text = pixel_builtin_script_text(spec, high, options);
    if (!text) text = mhl_builtin_script_text(spec, high, options);
    if (!text) text = adv7480_builtin_script_text(spec, high, options);
    plan.scripts.push_back(
        load_spec(spec, script_pins(Part::adv7480), text, all_adv7480_builtins()));
    if (!alsb_high) alsb_high = first_uses_high(plan.scripts.front(), adv7480::io_device(false));
  }
  plan.alsb_high = alsb_high.value_or(false);
  plan.main_address = adv7480::io_device(false);
  plan.chip_addresses = adv7480_addresses(plan.scripts);
  plan.spi = options.spi;
  return plan;
}

}  // namespace advsim
