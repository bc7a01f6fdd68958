#include <fmt/core.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <systemc>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/cli/run_module.hpp"
#include "advsim/testbenches/frontends/cli/tools.hpp"
#include "advsim/testbenches/frontends/exec/exec.hpp"
#include "advsim/testbenches/frontends/linux/command.hpp"
#include "advsim/testbenches/frontends/regress/command.hpp"
#include "advsim/testbenches/frontends/regress/expectations/run_module.hpp"
#include "advsim/testbenches/tools/rom/command.hpp"

namespace {

constexpr const char* usage = R"(Usage: advsim COMMAND [OPTION]...

Virtual silicon for the ADV7281, ADV7282A and ADV7480 video receivers.

  run          feed a chip, configure it over I2C and capture its output
  exec         run a program that finds a chip on /dev/i2c-0
  linux        boot Linux with the chip's driver, and run a program there
  regress      run scenario files, and write JUnit XML
  coverage     merge runs' coverage, and say what they left untouched
  conformance  measure a chip against its data sheet
  regs         list a chip's register fields, their sources and whether each acts
  options      list every option, and the front ends that take it
  pinout       print a chip's SystemVerilog module
  tmds         save the built-in HDMI source's signal as a .tmds capture
  edid         print the default EDID
  rom          print scripts as an init ROM for the RTL I2C master

  advsim COMMAND --help shows a command's options, and advsim --version the version.

Try: advsim run --chip adv7282a-m --ain1 pattern:bars --out out
)";

/// What was printed may be the whole result, so its loss is no success.
int once_printed(int status) {
  const bool flushed = std::fflush(stdout) == 0;
  if (flushed && std::ferror(stdout) == 0) return status;
  std::fprintf(stderr, "advsim: standard output: cannot write: %s\n",
               flushed ? "some of it was lost" : std::strerror(errno));
  return status == 0 ? 2 : status;
}

int dispatch(const std::string& name, const std::vector<std::string>& arguments) {
  using namespace advsim;
  if (name == "run") return command::run(arguments);
  if (name == "exec") return command::exec_program(arguments);
  if (name == "linux") return command::run_linux(arguments);
  if (name == "regress") return regress::run_command(arguments, scenario::bench_runner());
  if (name == "coverage") return command::merge_coverage(arguments);
  if (name == "conformance") return command::check_conformance(arguments);
  if (name == "regs") return command::list_registers(arguments);
  if (name == "options") return command::print_options(arguments);
  if (name == "pinout") return command::print_pinout(arguments);
  if (name == "tmds") return command::record_tmds(arguments);
  if (name == "edid") return command::print_edid(arguments);
  if (name == "rom") return command::print_rom(arguments);
  if (name == "--version") {
    fmt::print("advsim {}\n", ADVSIM_VERSION);
  } else if (name == "--help" || name == "-h" || name == "help") {
    fmt::print("{}", usage);
  } else {
    throw InputError(fmt::format("there is no command '{}'; see advsim --help", name));
  }
  return 0;
}

}  // namespace

int sc_main(int argc, char** argv) {
  if (argc < 2) {
    std::fputs(usage, stderr);
    return 2;
  }
  try {
    return once_printed(dispatch(argv[1], {argv + 2, argv + argc}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "advsim: %s\n", error.what());
    return 2;
  }
}

int main(int argc, char** argv) {
  setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
  // A limit on file size is then a failed write. Unlike SIG_IGN, children do not inherit this.
  std::signal(SIGXFSZ, [](int /*signal*/) {});
  return sc_core::sc_elab_and_sim(argc, argv);
}
