#include "testbenches/options/run_request.hpp"

#include <fmt/core.h>

#include "models/base/fault_text.hpp"
#include "models/base/input_error.hpp"
#include "models/dsp/simd.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/policy_arguments.hpp"
#include "testbenches/options/run_options.hpp"

namespace advsim::command {

namespace {

BoardLevels read_levels(const Arguments& arguments) {
  const auto level = [&arguments](const char* name, Level otherwise) {
    return arguments.choice<Level>(
        name, {{"tlm", Level::tlm}, {"word", Level::word}, {"pins", Level::pins}}, otherwise);
  };
  const Level all = level("level", Level::tlm);
  // I2C's edges cost next to nothing, and are what most waveforms are opened for.
  return {level("input-level", all), level("i2c-level", arguments.has("vcd") ? Level::pins : all),
          level("video-level", all), level("audio-level", all), arguments.has("check-timing")};
}

void require_levels_for_faults(const RunRequest& request) {
  for (const Fault& fault : faults_of(request.board)) {
    const Level needed = coarsest_level(fault);
    if (needed <= request.levels.video) continue;
    refuse_fault(fault, fmt::format("it needs --video-level {}",
                                    needed == Level::word ? "word or pins" : "pins"));
  }
}

}  // namespace

RunRequest read_run_request(const Arguments& arguments) {
  RunRequest request;
  request.board = read_board(arguments);
  request.chip = chip_name(request.board);
  request.levels = read_levels(arguments);
  require_levels_for_faults(request);

  if (arguments.has("frames") && arguments.has("time"))
    throw InputError("give --frames or --time, not both");
  request.frames = static_cast<int>(arguments.number("frames", 1'000'000, request.frames));
  if (arguments.has("time")) request.time = parse_time("--time", arguments.text("time"));
  request.vcd = arguments.has("vcd");
  if (!request.vcd) arguments.forbid({"trace"}, "this needs --vcd");
  request.traces = arguments.all("trace");
  request.track = arguments.has("track");
  request.policy = read_rule_policy(arguments);
  request.quiet = arguments.has("quiet");
  if (arguments.has("simd")) dsp::use_simd_target(arguments.text("simd"));
  return request;
}

std::optional<RunRequest> read_run_request(const std::vector<std::string>& words) {
  const Arguments arguments(words, run_options());
  if (arguments.has("help")) {
    fmt::print("{}", run_help());
    return std::nullopt;
  }

  RunRequest request = read_run_request(arguments);
  request.out = arguments.text("out");
  return request;
}

}  // namespace advsim::command
