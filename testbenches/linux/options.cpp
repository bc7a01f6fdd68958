#include "testbenches/linux/options.hpp"

#include <set>

#include "testbenches/options/run_options.hpp"

namespace advsim::uml {

namespace {

using command::po::options_description;

/// The options of `advsim run`, less those that end a run or choose its level, and less `unwanted`.
options_description run_options_without(std::set<std::string> unwanted) {
  unwanted.insert(
      {"frames", "time", "level", "input-level", "i2c-level", "video-level", "audio-level"});
  for (const std::string& name : command::systemc_option_names()) unwanted.insert(name);
  options_description kept(command::help_width);
  const options_description all = command::run_options();
  for (const auto& option : all.options()) {
    if (unwanted.count(option->long_name()) == 0) kept.add(option);
  }
  return kept;
}

options_description guest_options() {
  using command::many;
  using command::one;
  options_description options("Guest", command::help_width);
  // clang-format off
  options.add_options()
      ("kernel", one("DIR"), "the folder that scripts/linux-guest.sh prints")
      ("module", many("FILE.ko"), "load this too. A driver for these chips takes the place of the kernel's")
      ("dtb", one("FILE"), "a device tree in place of the chip's own")
      ("timeout", one("T"), "end the guest after this much wall-clock time (default 300s)");
  // clang-format on
  return options;
}

}  // namespace

options_description source_options() {
  return run_options_without({"help", "script", "fault", "alsb", "out", "quiet", "simd", "edid",
                              "spi", "full-range", "cable", "nack-absent-maps", "video-port",
                              "i2s-format", "waive", "fatal"});
}

options_description linux_options() { return run_options_without({}).add(guest_options()); }

std::string linux_help() {
  return command::help_text(
      "Usage: advsim linux --chip CHIP [INPUT]... --kernel DIR [--out DIR] -- PROGRAM [ARG]...\n\n"
      "Boots User-Mode Linux in lock step with the chip, loads its driver and runs PROGRAM there.\n"
      "scripts/linux.sh builds the kernel and calls this.\n\n"
      "  advsim linux --chip adv7282a-m --ain1 pattern:bars --kernel \"$(scripts/linux-guest.sh)\" "
      "\\\n    -- v4l2-ctl --get-detected-standard\n\n"
      "The options for the chip, its input and the output are those of advsim run; see its --help."
      "\nNo script runs unless --script names one.\n\n"
      "Exit status: PROGRAM's; 2 bad usage or input; 124 out of time; 125 the kernel or a module "
      "failed.\n",
      guest_options());
}

}  // namespace advsim::uml
