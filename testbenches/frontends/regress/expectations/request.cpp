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

/// When the settings pull the cables (false) and put them back. Those of one time keep their order.
std::multimap<Time, bool> plug_times(const Settings& settings) {
  std::multimap<Time, bool> times;
  for (const Setting& setting : settings) {
    if (setting.name == "plug" || setting.name == "unplug")
      times.emplace(command::parse_time(setting.name, setting.value), setting.name == "plug");
    if (setting.name != "fault") continue;
    const Fault fault = parse_fault(setting.value);
    if (fault.kind != FaultKind::unplug) continue;
    times.emplace(fault.time, false);
    if (fault.duration != 0) times.emplace(fault.time + fault.duration, true);
  }
  return times;
}

/// A source is given its unplugs, its plugs and then its faults, so the last of an instant is
/// given again.
template <class Source>
void settle_ties(Source& source, const std::multimap<Time, bool>& plugs) {
  for (auto first = plugs.begin(); first != plugs.end();) {
    const auto next = plugs.upper_bound(first->first);
    const auto last = std::prev(next);
    if (last != first) last->second ? source.plug(last->first) : source.unplug(last->first);
    first = next;
  }
}

void keep_order_of_plugs(BoardSetup& board, const std::multimap<Time, bool>& plugs) {
  std::visit(ByFamily{[&](Adv728xSetup& setup) {
                        for (BoardInput& input : setup.inputs) settle_ties(input.source, plugs);
                      },
                      [&](Adv7480Setup& setup) {
                        if (setup.hdmi) settle_ties(*setup.hdmi, plugs);
                        if (setup.mhl) settle_ties(*setup.mhl, plugs);
                      }},
             board);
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
    keep_order_of_plugs(request.board, plug_times(settings));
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

Circumstances circumstances_of(const Scenario& scenario, const Request& request) {
  const Settings settings = all_settings(scenario);
  Circumstances of_case;
  of_case.part = part_of(request.board);
  of_case.levels = request.levels;
  const auto* adv7480 = std::get_if<Adv7480Setup>(&request.board);
  of_case.receives_csi2 =
      adv7480 != nullptr ? !adv7480->watch_pixel_port : part_info(of_case.part).has_csi2;
  of_case.plugs = plug_times(settings);
  for (const Setting& setting : settings) {
    const std::string& name = setting.name;
    if (name.rfind("ain", 0) == 0 || name == "hdmi" || name == "mhl" || name == "pixel-in")
      of_case.sources.push_back(setting.value);
    for (Stimulus& stimulus : read_stimuli(arguments_for({setting}), seed_of(request.board)))
      of_case.actions.push_back({setting.line, name, std::move(stimulus)});
  }
  for (const Event& event : scenario.events) {
    if (!std::holds_alternative<Setting>(event.action))
      of_case.actions.push_back({event.line, "", {event.text, event.at}});
  }
  std::stable_sort(
      of_case.actions.begin(), of_case.actions.end(),
      [](const Action& a, const Action& b) { return a.stimulus.time < b.stimulus.time; });
  return of_case;
}

}  // namespace advsim::scenario
