#include "advsim/testbenches/frontends/exec/exec.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/frontends/exec/private_folder.hpp"
#include "advsim/testbenches/frontends/exec/program_file.hpp"
#include "advsim/testbenches/frontends/exec/server.hpp"

namespace advsim::command {

namespace {

constexpr const char* exec_help =
    R"(Usage: advsim exec --chip CHIP [INPUT]... [--script S]... [--out DIR] -- PROGRAM [ARG]...

Runs a program that finds the chip, powered up and unconfigured, on /dev/i2c-0. Its children share
that chip. Their sleeps let simulated time pass, and their clocks show it.

  advsim exec --chip adv7282a-m -- i2cdetect -y 0
  advsim exec --chip adv7480 --hdmi pattern:bars --frames 2 --out out -- ./firmware

No script runs unless --script names one, and ALSB is low unless --alsb says: an ADV728x is at 0x20,
the ADV7480 at 0x70. The run ends with the program, or --frames or --time after it. --fatal does not
stop the program, but turns its status of 0 into 1. advsim run --help lists the names for options.

Exit status: the program's; 128+N if signal N ended it; 127 if it is not found; 126 if it cannot be
run; 2 for bad usage or input.
)";

int run_child(BoardSession& bench, ChildSetup setup, const std::filesystem::path& library,
              const std::string& chip, CaughtSignals& signals) {
  const PrivateFolder folder;
  setup.variables = folder.prepare(library, chip);
  ExecServer server(bench, folder.socket_path());
  Child child(std::move(setup), signals);
  server.serve(child);
  return child.status().value_or(0);
}

int exec_with(const std::vector<std::string>& words, const Arguments& arguments,
              const std::vector<std::string>& program) {
  const std::set<int> inherited = open_descriptors();
  Request request = read_request(FrontEnd::exec, arguments);
  const std::string chip(name_of(part_of(request.board)));
  // A program that only probes the bus has no use for the reasons why there is no picture.
  const bool wants_picture = sources_of(request.board).video || arguments.has("frames") ||
                             arguments.has("time") || arguments.has("out");
  const std::filesystem::path file = find_program(program.front());
  const std::filesystem::path library = find_preload_library();

  BoardSession bench(std::move(request));
  bench.run_scripts();
  CaughtSignals signals;
  const int status = run_child(bench, {file, program, {}, inherited}, library, chip, signals);
  const bool cut_short = status < 128 && !bench.run_out([&signals] { return !signals.take(); });
  if (cut_short || (signals.latest() != 0 && status == 128 + signals.latest())) {
    if (arguments.has("out"))
      fmt::print(stderr, "advsim: interrupted; {} is as it was\n", arguments.text("out"));
    return 128 + signals.latest();
  }
  describe_command(bench.session, "exec", words, status);
  bench.conclude(wants_picture);
  print_findings(bench.session, arguments.has("quiet"));
  return bench.session.exit_status(status);
}

}  // namespace

int exec_program(const std::vector<std::string>& words) {
  const auto divider = std::find(words.begin(), words.end(), "--");
  const std::vector<std::string> options(words.begin(), divider);
  const auto asks_help = [](const std::string& word) { return word == "--help" || word == "-h"; };
  if (std::any_of(options.begin(), options.end(), asks_help)) {
    fmt::print("{}", options_help(FrontEnd::exec, exec_help));
    return 0;
  }
  if (words.end() - divider < 2) throw InputError("give the program after --; see --help");

  try {
    return exec_with(words, read_arguments(FrontEnd::exec, options), {divider + 1, words.end()});
  } catch (const ProgramError& error) {
    fmt::print(stderr, "advsim: {}\n", error.what());
    return error.status;
  }
}

}  // namespace advsim::command
