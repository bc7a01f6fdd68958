#include "testbenches/command/run_options.hpp"

#include <fmt/core.h>

#include <vector>

#include "stimuli/encoder/settings_text.hpp"
#include "stimuli/picture/patterns.hpp"
#include "stimuli/script/builtins.hpp"

namespace advsim::command {

namespace {

constexpr unsigned width = 100;

auto* one(const char* name) { return po::value<std::string>()->value_name(name); }
auto* many(const char* name) { return po::value<std::vector<std::string>>()->value_name(name); }

po::options_description shown_options() {
  po::options_description chip("Chip", width);
  add_common_options(chip);
  // clang-format off
  chip.add_options()
      ("script", many("S"), "FILE, 'FILE#TITLE' or a built-in. Repeat it to run several, in order. With none, a built-in that suits the input runs")
      ("alsb", one("0|1"), "the ALSB strap; by default it suits the first script")
      ("seed", one("N"), "of all noise and jitter (default 1)")
      ("corner", one("min|typ|max"), "of the output delays (default typ)");

  po::options_description input("Inputs", width);
  input.add_options()
      ("ain1", one("SRC"), "and --ain2 to --ain8: a signal file (.s16 .u16 .s8 .u8 .f32 .wav .flac), a picture or video to encode (.png .y4m), or a pattern")
      ("rate", one("HZ"), "of a headerless signal file, 10 to 120 MS/s: 27000000, 27e6 or 27MHz. In .s16, 32767 is 1 V")
      ("loop", "play files over and over; otherwise a file's end is an unplug")
      ("standard", one("NAME"), "what the encoder sends (default pal)")
      ("format", one("NAME"), "the encoder's signals (default cvbs); a second or third takes the next pins")
      ("impair", many("LIST"), "what the encoder gets wrong, such as noise=10mV,jitter=1us")
      ("vbi", many("LIST"), "what the encoder puts in the vertical interval, such as cc=HELLO")
      ("unplug", many("T"), "pull the cables at this time since power-on")
      ("plug", many("T"), "put them back");

  po::options_description run("Run", width);
  run.add_options()
      ("frames", one("N"), "stop after N frames (default 3), counted from the end of the scripts and, with an input, from lock. Gives up after 5 simulated seconds without one")
      ("time", one("T"), "or stop this long after the scripts: 200ms, 1.5s")
      ("level", one("tlm|word|pins"), "how finely to simulate the ports (default tlm); results are the same")
      ("analog-level", one("L"), "the level of the analog inputs alone")
      ("i2c-level", one("L"), "of the I2C bus alone")
      ("video-level", one("L"), "of the output port alone")
      ("simd", one("TARGET"), "such as avx2 or scalar; results are the same");

  po::options_description output("Output", width);
  output.add_options()
      ("out", one("DIR"), "gets video.raw, last.png, report.json and i2c.log")
      ("vcd", "also wave.vcd, with I2C and the pins that run at word or pins level")
      ("quiet,q", "print only warnings and errors");
  // clang-format on
  po::options_description all(width);
  all.add(chip).add(input).add(run).add(output);
  return all;
}

}  // namespace

po::options_description run_options() {
  po::options_description options = shown_options();
  for (int pin = 2; pin <= 8; ++pin)
    options.add_options()(fmt::format("ain{}", pin).c_str(), one("SRC"));
  return options;
}

std::string run_help() {
  std::string text = help_text(
      "Usage: advsim run --chip CHIP [--ain1 SRC]... [--script S]... [--frames N | --time T] --out "
      "DIR\n\n"
      "Powers a chip up, configures it over I2C and takes the frames off its output port.\n\n"
      "  advsim run --chip adv7282a-m --ain1 pattern:bars --out out\n"
      "  advsim run --chip adv7281 --ain1 pal.s16 --rate 27MHz --script init.txt --out out\n\n"
      "Exit status: 0 clean; 1 an error finding or a failed expectation; 2 bad usage or input.",
      shown_options());
  text += "\nBuilt-in scripts:\n";
  for (const BuiltinInfo& script : builtin_scripts())
    text += fmt::format("  {:<24}{}\n", script.name, script.description);
  return text + "\nPatterns:\n" + pattern_help() + "\n--standard:\n" + tv_standard_help() +
         "\n--format:\n" + signal_format_help() + "\n--impair:\n" + impairment_help() +
         "\n--vbi:\n" + vbi_help();
}

}  // namespace advsim::command
