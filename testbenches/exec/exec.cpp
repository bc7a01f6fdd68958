#include "testbenches/exec/exec.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "models/base/fault_text.hpp"
#include "models/base/input_error.hpp"
#include "models/dsp/simd.hpp"
#include "testbenches/command/stop_rule.hpp"
#include "testbenches/exec/private_folder.hpp"
#include "testbenches/exec/program_file.hpp"
#include "testbenches/exec/server.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/policy_arguments.hpp"
#include "testbenches/options/run_options.hpp"

namespace advsim::command {

namespace {

constexpr const char* exec_help =
    R"(Usage: advsim exec --chip CHIP [INPUT]... [--script S]... [--out DIR] -- PROGRAM [ARG]...

Runs a program that finds the chip, powered up and unconfigured, on /dev/i2c-0. Its children share
that chip. Their sleeps let simulated time pass, and their clocks show it.

  advsim exec --chip adv7282a-m -- i2cdetect -y 0
  advsim exec --chip adv7480 --hdmi pattern:bars --frames 2 --out out -- ./firmware

It takes the chips, inputs and faults that advsim run --help lists, and:

  --script S             runs before the program; by default none does
  --alsb 0|1             the ALSB strap (default 0: an ADV728x is at 0x20, the ADV7480 at 0x70)
  --frames N, --time T   go on for this long after the program has ended (default: stop there)
  --out DIR              gets the files that advsim run writes (default: none are written)
  --waive ID, --fatal ID count a finding as a note, or have it turn a status of 0 into 1
  -q, --quiet            print only warnings and errors

Exit status: the program's; 128+N if signal N ended it; 127 if it is not found; 126 if it cannot be
run; 2 for bad usage or input.
)";

constexpr const char* only_tlm = "advsim exec works at tlm level only; advsim run has the others";

void refuse_levels(const Arguments& arguments) {
  arguments.forbid(systemc_option_names(), only_tlm);
  for (const char* name : {"level", "input-level", "i2c-level", "video-level", "audio-level"}) {
    if (arguments.has(name) && arguments.text(name) != "tlm") arguments.forbid({name}, only_tlm);
  }
}

BoardSetup read_exec_board(std::vector<std::string> options, const Arguments& arguments) {
  if (!arguments.has("alsb")) options.insert(options.end(), {"--alsb", "0"});
  BoardSetup setup = read_board(Arguments(options, run_options()));
  if (!arguments.has("script")) std::visit([](auto& one) { one.scripts.scripts.clear(); }, setup);
  for (const Fault& fault : faults_of(setup)) {
    if (coarsest_level(fault) != Level::tlm) refuse_fault(fault, only_tlm);
  }
  return setup;
}

std::optional<StopRule> read_stop_rule(const Arguments& arguments, bool has_input) {
  if (arguments.has("time")) {
    if (arguments.has("frames")) throw InputError("give --frames or --time, not both");
    return StopRule(0, parse_time("--time", arguments.text("time")), has_input);
  }
  if (!arguments.has("frames")) return std::nullopt;
  return StopRule(static_cast<int>(arguments.number("frames", 1'000'000, 0)), std::nullopt,
                  has_input);
}

int run_child(BoardResults& bench, ChildSetup setup, const std::filesystem::path& library,
              const std::string& chip, CaughtSignals& signals) {
  const PrivateFolder folder;
  setup.variables = folder.prepare(library, chip);
  ExecServer server(bench, folder.socket_path());
  Child child(std::move(setup), signals);
  server.serve(child);
  return child.status().value_or(0);
}

/// For --frames and --time. False if a signal cuts it short.
bool go_on(BoardResults& bench, StopRule& stop, CaughtSignals& signals) {
  Board& board = bench.board();
  const Time ended = board.now();
  for (stop.update(ended, ended, board.locked()); !stop.done(board.now());) {
    if (signals.take()) return false;
    bench.run_until(std::min(board.now() + milliseconds(1), stop.deadline()));
    stop.update(board.now(), ended, board.locked());
  }
  if (const auto shortfall = stop.shortfall(board.now(), "the chip did not lock to its input")) {
    board.findings.add(*shortfall);
  }
  return true;
}

int exec_with(const std::vector<std::string>& options, const Arguments& arguments,
              const std::vector<std::string>& program) {
  const std::set<int> inherited = open_descriptors();
  BoardSetup setup = read_exec_board(options, arguments);
  const std::string chip = chip_name(setup);
  const std::filesystem::path file = find_program(program.front());
  const std::filesystem::path library = find_preload_library();

  BoardResults bench(std::move(setup), arguments.has("out") ? arguments.text("out") : "");
  bench.policy = read_rule_policy(arguments);
  std::optional<StopRule> stop = read_stop_rule(arguments, bench.has_input());
  if (stop) bench.on_frame = [&stop](const Frame& frame) { stop->count(frame); };
  bench.run_scripts();

  CaughtSignals signals;
  const int status = run_child(bench, {file, program, {}, inherited}, library, chip, signals);
  const bool cut_short = stop && status < 128 && !go_on(bench, *stop, signals);
  if (cut_short || (signals.latest() != 0 && status == 128 + signals.latest())) {
    if (arguments.has("out"))
      fmt::print(stderr, "advsim: interrupted; {} is as it was\n", arguments.text("out"));
    return 128 + signals.latest();
  }
  std::vector<std::string> words = options;
  words.emplace_back("--");
  words.insert(words.end(), program.begin(), program.end());
  bench.set_program("exec", words, status);
  const FindingLog findings = bench.finish(bench.has_input() || stop || arguments.has("out"));
  for (const Finding& finding : findings.all()) {
    if (!arguments.has("quiet") || finding.severity != Severity::note) {
      fmt::print(stderr, "{}\n", to_string(finding));
    }
  }
  return bench.status(status);
}

}  // namespace

int exec_program(const std::vector<std::string>& words) {
  const auto divider = std::find(words.begin(), words.end(), "--");
  const std::vector<std::string> options(words.begin(), divider);
  const auto asks_help = [](const std::string& word) { return word == "--help" || word == "-h"; };
  if (std::any_of(options.begin(), options.end(), asks_help)) {
    fmt::print("{}", exec_help);
    return 0;
  }
  if (words.end() - divider < 2) throw InputError("give the program after --; see --help");

  const Arguments arguments(options, run_options());
  refuse_levels(arguments);
  if (arguments.has("simd")) dsp::use_simd_target(arguments.text("simd"));
  try {
    return exec_with(options, arguments, {divider + 1, words.end()});
  } catch (const ProgramError& error) {
    fmt::print(stderr, "advsim: {}\n", error.what());
    return error.status;
  }
}

}  // namespace advsim::command
