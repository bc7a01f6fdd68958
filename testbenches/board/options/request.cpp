#include "advsim/testbenches/board/options/request.hpp"

#include <filesystem>

#include "advsim/models/core/dsp/simd.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/idle_options.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"

namespace advsim {

using command::Arguments;

namespace {

BoardLevels read_levels(const FrontEndInfo& front_end, const Arguments& arguments) {
  const auto level = [&](const char* name, Level otherwise) {
    const auto chosen = arguments.choice<Level>(
        name, {{"tlm", Level::tlm}, {"word", Level::word}, {"pins", Level::pins}}, otherwise);
    if (chosen != Level::tlm && !front_end.has_levels)
      arguments.forbid({name}, "this board works at tlm level only; advsim run has the others");
    return chosen;
  };
  const Level all = level("level", front_end.level);
  // I2C's edges cost next to nothing, and are what most waveforms are opened for.
  return {level("input-level", all), level("i2c-level", arguments.has("vcd") ? Level::pins : all),
          level("video-level", all), level("audio-level", all), arguments.has("check-timing")};
}

void read_length(const FrontEndInfo& front_end, const Arguments& arguments, Request& request) {
  if (arguments.has("frames") && arguments.has("time"))
    throw OptionError("time", "give --frames or --time, not both");
  const int usual = front_end.ending == FrontEndInfo::Ending::frames ? 3 : 0;
  request.frames = static_cast<int>(arguments.number("frames", 1'000'000, usual));
  if (arguments.has("time")) request.time = command::parse_time("--time", arguments.text("time"));
}

void read_outputs(const Arguments& arguments, Request& request) {
  if (arguments.has("out")) {
    request.out = arguments.text("out");
  } else if (takes(request.front_end, option_named("out"))) {
    arguments.forbid({"track", "keep-frames"}, "this needs --out");
  }
  if (arguments.has("keep-frames"))
    request.keep_frames = static_cast<int>(arguments.number("keep-frames", 1000, 0));
  request.vcd = arguments.has("vcd");
  if (!request.vcd) arguments.forbid({"trace"}, "this needs --vcd");
  request.traces = arguments.all("trace");
  request.track = arguments.has("track");
  request.quiet = arguments.has("quiet");
}

std::vector<std::string> input_files(const Arguments& arguments) {
  std::vector<std::string> files;
  for (const auto& [name, value] : arguments.in_order()) {
    if (option_named(name).value != Option::Value::file) continue;
    // A script's may be followed by its title.
    for (const std::string& path :
         {value, value.substr(0, value.find('#')), value.substr(0, value.rfind('#'))}) {
      std::error_code ignored;
      if (!std::filesystem::exists(path, ignored)) continue;
      files.push_back(path);
      if (lower_case_extension(path) == ".tbc" && std::filesystem::exists(path + ".json", ignored))
        files.push_back(path + ".json");
      break;
    }
  }
  return files;
}

}  // namespace

Arguments read_arguments(FrontEnd front_end, std::vector<std::string> words,
                         std::optional<Part> part) {
  Arguments given(words, command::known_options());
  for (const Option& option : option_table()) {
    if (!takes(front_end, option))
      given.forbid({std::string(option.name)}, refusal_of(front_end, option));
  }
  if (!part) return given;
  words.insert(words.begin(), {"--chip", std::string(name_of(*part))});
  return {words, command::known_options()};
}

Request read_request(FrontEnd front_end, const Arguments& arguments, BoardParts parts) {
  const FrontEndInfo& info = info_of(front_end);
  Request request;
  request.front_end = front_end;
  request.parts = {parts.host && info.has_host, parts.receiver};
  for (const Option& option : option_table()) {
    if (option.role->needs_host && !request.parts.host)
      arguments.forbid({std::string(option.name)}, option.role->refusal);
  }
  request.levels = read_levels(info, arguments);
  request.board =
      command::read_board(arguments, {info.default_script && request.parts.host, info.alsb_low});
  arguments.for_each("fault", [&](const std::string& text) {
    const Fault fault = parse_fault(text);
    info.has_levels ? require_level(fault, request.levels.video) : require_tlm_fault(fault);
  });
  read_length(info, arguments, request);
  read_outputs(arguments, request);
  request.policy = read_rule_policy(front_end, arguments);
  request.waivers = arguments.all("waive");
  request.strict = arguments.has("strict");
  request.stimuli = read_stimuli(arguments, seed_of(request.board));
  request.inputs = input_files(arguments);
  request.remarks = idle_options(arguments, request);
  if (arguments.has("simd")) arguments.parsed("simd", dsp::use_simd_target);
  return request;
}

RulePolicy read_rule_policy(FrontEnd front_end, const Arguments& arguments) {
  RulePolicy policy;
  for (const auto& [name, pattern] : arguments.in_order()) {
    if (name != "fatal" && name != "waive") continue;
    const std::string complaint = complaint_about(pattern);
    if (!complaint.empty()) throw OptionError(name, complaint, pattern);
    name == "fatal" ? policy.make_fatal(pattern) : policy.waive(pattern);
  }
  if (info_of(front_end).last_rule_wins) return policy;
  for (const std::string& pattern : arguments.all("waive")) policy.waive(pattern);
  return policy;
}

void require_level(const Fault& fault, Level video) {
  const FaultSite site = site_of(fault.kind);
  if (site == FaultSite::i2c || site == FaultSite::tmds || site == FaultSite::cable) return;
  const Level needed = coarsest_level(fault);
  if (needed <= video) return;
  refuse_fault(fault, needed == Level::word ? "it needs --video-level word or pins"
                                            : "it needs --video-level pins");
}

}  // namespace advsim
