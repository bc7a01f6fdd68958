#include "advsim/testbenches/frontends/regress/expectations/request.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <map>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"

namespace advsim::scenario {

namespace {

using Settings = std::vector<Setting>;

Settings all_settings(const Scenario& scenario) {
  Settings settings = scenario.settings;
  for (const Event& event : scenario.events) {
    if (const auto* setting = std::get_if<Setting>(&event.action)) settings.push_back(*setting);
  }
  for (Setting& setting : settings) {
    std::error_code error;
    const bool is_builtin = setting.name == "script" &&
                            setting.value.find_first_of("./#") == std::string::npos &&
                            !std::filesystem::exists(setting.value, error);
    if (is_builtin) setting.value = script_text::lower(setting.value);
  }
  return settings;
}

command::Arguments arguments_for(const Settings& settings) {
  std::vector<std::string> words;
  words.reserve(settings.size());
  for (const Setting& setting : settings)
    words.push_back("--" + setting.name + (setting.value.empty() ? "" : "=" + setting.value));
  return read_arguments(FrontEnd::regress, words);
}

/// When the settings pull the cables (false) and put them back, in the order that sources get them.
std::multimap<Time, bool> plug_times(const Settings& settings) {
  std::multimap<Time, bool> times;
  const command::Arguments arguments = arguments_for(settings);
  for (const std::string name : {"unplug", "plug"}) {
    for (const std::string& time : arguments.all(name))
      times.emplace(command::parse_time(name, time), name == "plug");
  }
  for (const std::string& text : arguments.all("fault")) {
    const Fault fault = parse_fault(text);
    if (fault.kind != FaultKind::unplug) continue;
    times.emplace(fault.time, false);
    if (fault.duration != 0) times.emplace(fault.time + fault.duration, true);
  }
  return times;
}

/// The sources that the settings describe, in another standard and never unplugged.
std::vector<BoardInput> inputs_sending(Settings settings, const std::string& standard) {
  const auto replaced = [](const Setting& setting) {
    return setting.name == "standard" || setting.name == "plug" || setting.name == "unplug" ||
           setting.name == "fault";
  };
  settings.erase(std::remove_if(settings.begin(), settings.end(), replaced), settings.end());
  settings.push_back({0, "standard", standard});
  BoardSetup board = command::read_board(arguments_for(settings));
  return std::move(*analog_inputs(board));
}

/// Each encoder falls silent, and one for the new standard takes over its cable.
void switch_standard(BoardSetup& board, const Settings& settings, Time time,
                     const std::string& standard) {
  std::vector<BoardInput>* inputs = analog_inputs(board);
  const auto encoded = [](const BoardInput& input) { return input.source.encoded(); };
  if (inputs == nullptr || std::none_of(inputs->begin(), inputs->end(), encoded))
    throw InputError("standard: this is for a pattern, a picture or a video on an analog input");

  const std::multimap<Time, bool> plugs = plug_times(settings);
  const auto later = plugs.upper_bound(time);
  for (BoardInput& old : *inputs) {
    if (!encoded(old)) continue;
    old.source.unplug(time);
    for (auto plug = later; plug != plugs.end(); ++plug) old.source.unplug(plug->first);
  }
  for (BoardInput& input : inputs_sending(settings, standard)) {
    if (!encoded(input)) continue;
    AnalogSource& source = input.source;
    source.start_at(time);
    if (later != plugs.begin() && !std::prev(later)->second) source.unplug(time);
    for (auto plug = later; plug != plugs.end(); ++plug)
      plug->second ? source.plug(plug->first) : source.unplug(plug->first);
    inputs->push_back(std::move(input));
  }
}

}  // namespace

InputError in_scenario(const Scenario& scenario, const InputError& error) {
  const auto* blamed = dynamic_cast<const OptionError*>(&error);
  const auto evidence = [blamed](const Setting& setting) {
    if (blamed == nullptr || setting.name != blamed->option) return setting.name == "chip" ? 1 : 0;
    return setting.value == blamed->value ? 3 : 2;
  };
  const auto less_likely = [&](const Setting& a, const Setting& b) {
    return evidence(a) < evidence(b);
  };
  const Settings settings = all_settings(scenario);
  return {scenario.file, std::max_element(settings.begin(), settings.end(), less_likely)->line,
          error.what()};
}

Request request_for(const Scenario& scenario) {
  const Settings settings = all_settings(scenario);
  std::optional<int> line;
  try {
    Request request = read_request(FrontEnd::regress, arguments_for(settings));
    for (const Event& event : scenario.events) {
      line = event.line;
      if (const auto* change = std::get_if<StandardChange>(&event.action))
        switch_standard(request.board, settings, event.at, change->standard);
    }
    return request;
  } catch (const InputError& error) {
    throw line ? InputError(scenario.file, *line, error.what()) : in_scenario(scenario, error);
  }
}

}  // namespace advsim::scenario
