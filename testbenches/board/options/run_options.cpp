#include "advsim/testbenches/board/options/run_options.hpp"

#include <fmt/format.h>

#include <array>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/files/picture/patterns.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/host/script/load.hpp"

namespace advsim::command {

namespace {

constexpr std::array group_titles{
    "Chip", "Analog input (ADV728x)", "ADV7480", "Any input", "Run", "Output", "Guest"};

std::string help_of(const Option& option) {
  if (option.name == "chip") return fmt::format("{}", fmt::join(part_names(), ", "));
  return option.help != nullptr ? option.help : "";
}

void add_option(const Option& option, po::options_description& options) {
  std::string name(option.name);
  if (option.letter != 0) name += {',', option.letter};
  const std::string help = help_of(option);
  const auto add = [&](auto... value) {
    options.add_options()(name.c_str(), value..., help.c_str());
  };
  switch (option.count) {
    case Option::flag: return add();
    case Option::flag_or_one:
      return add(po::value<std::string>()->value_name(option.value_name)->implicit_value("on", ""));
    case Option::one: return add(one(option.value_name));
    case Option::many: return add(many(option.value_name));
  }
}

template <class Wanted>
po::options_description options_where(Wanted wanted, const std::string& title = {}) {
  po::options_description options(title, help_width);
  for (const Option& option : option_table()) {
    if (wanted(option)) add_option(option, options);
  }
  return options;
}

template <class Wanted>
std::vector<std::string> names_where(Wanted wanted) {
  std::vector<std::string> names;
  for (const Option& option : option_table()) {
    if (wanted(option)) names.emplace_back(option.name);
  }
  return names;
}

std::string script_help(const std::vector<BuiltinInfo>& scripts) {
  std::string text;
  for (const BuiltinInfo& script : scripts)
    text += fmt::format("  {:<25} {}\n", script.name, script.description);
  return text;
}

}  // namespace

const po::options_description& known_options() {
  static const po::options_description all = options_where([](const Option&) { return true; });
  return all;
}

po::options_description run_options() {
  return options_where([](const Option& option) { return takes(FrontEnd::run, option); });
}

po::options_description hdmi_signal_options() {
  po::options_description options(help_width);
  for (const char* name : {"hdmi", "mode", "hdmi-format", "audio"})
    add_option(option_named(name), options);
  return options;
}

std::vector<std::string> adv728x_option_names() {
  return names_where([](const Option& option) { return option.family() == Family::adv728x; });
}

std::vector<std::string> adv7480_option_names() {
  return names_where([](const Option& option) { return option.family() == Family::adv7480; });
}

std::vector<std::string> systemc_option_names() {
  return names_where([](const Option& option) {
    return takes(FrontEnd::run, option) && !takes(FrontEnd::exec, option);
  });
}

std::string options_help(FrontEnd front_end, const std::string& usage) {
  po::options_description all(help_width);
  for (std::size_t group = 0; group < group_titles.size(); ++group) {
    const auto is_shown = [&](const Option& option) {
      return option.group == static_cast<Option::Group>(group) && option.help != nullptr &&
             takes(front_end, option) &&
             (option.value != Option::Value::level || info_of(front_end).has_levels);
    };
    const po::options_description options = options_where(is_shown, group_titles[group]);
    if (!options.options().empty()) all.add(options);
  }
  return help_text(usage, all);
}

std::string run_help() {
  return options_help(
             FrontEnd::run,
             "Usage: advsim run --chip CHIP [INPUT]... [--script S]... [--frames N | --time T] "
             "--out DIR\n\n"
             "Powers a chip up, configures it over I2C and takes the frames off its output "
             "port. With no\n--script, a built-in that suits the input runs. Unless told "
             "otherwise, it straps ALSB to suit the\nfirst script, works at tlm level and stops "
             "after 3 frames.\n\n"
             "  advsim run --chip adv7282a-m --ain1 pattern:bars --out out\n"
             "  advsim run --chip adv7281 --ain1 pal.s16 --rate 27MHz --script init.txt --out out\n"
             "  advsim run --chip adv7480 --hdmi photo.png --mode 1080p60 --out out\n\n"
             "Exit status: 0 clean; 1 an error finding or a failed expectation; 2 bad usage or "
             "input.") +
         "\nBuilt-in scripts for the ADV728x:\n" + script_help(builtin_scripts()) +
         "\nBuilt-in scripts for the ADV7480:\n" + script_help(all_adv7480_builtins()) +
         "\nPatterns:\n" + pattern_help() + "\n--standard:\n" + tv_standard_help() +
         "\n--format:\n" + signal_format_help() + "\n--impair:\n" + impairment_help() +
         "\n--vbi:\n" + vbi_help() + "\n--mode:\n" + hdmi_mode_help() + "\n--hdmi-format:\n" +
         hdmi_format_help() + "\n--audio:\n" + hdmi_audio_help() + "\n--hdcp:\n" + hdcp_help() +
         "\n--fault:\n" + fault_help();
}

}  // namespace advsim::command
