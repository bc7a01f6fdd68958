#include "testbenches/options/run_options.hpp"

#include <fmt/core.h>

#include "models/base/fault_text.hpp"
#include "stimuli/encoder/settings_text.hpp"
#include "stimuli/hdmi/options_text.hpp"
#include "stimuli/picture/patterns.hpp"
#include "stimuli/script/load.hpp"

namespace advsim::command {

namespace {

// clang-format off
po::options_description adv728x_options(bool every_pin) {
  po::options_description options("Analog input (ADV728x)", help_width);
  options.add_options()
      ("ain1", one("SRC"), "and --ain2 to --ain8: a signal file (.s16 .u16 .s8 .u8 .f32 .tbc .wav .flac), a picture or video to encode (.png .y4m), or a pattern")
      ("standard", one("NAME"), "what the encoder sends (default pal)")
      ("format", one("NAME"), "the encoder's signals (default cvbs); a second or third takes the next pins")
      ("impair", many("LIST"), "what the encoder gets wrong, such as noise=10mV,jitter=1us")
      ("vbi", many("LIST"), "what the encoder puts in the vertical interval, such as cc=HELLO");
  for (int pin = 2; every_pin && pin <= 8; ++pin) options.add_options()(fmt::format("ain{}", pin).c_str(), one("SRC"));
  return options;
}

po::options_description adv7480_options() {
  po::options_description options("ADV7480", help_width);
  const po::options_description signal = hdmi_signal_options();
  for (const auto& option : signal.options()) options.add(option);
  options.add_options()
      ("mhl", one("SRC"), "as --hdmi, over an MHL cable")
      ("pixel-in", one("SRC"), "a picture, video or pattern for the pixel port; its --mode is 576i by default")
      ("ddr", "that source sends a byte on each edge of LLC")
      ("hdcp", po::value<std::string>()->value_name("LIST")->implicit_value("on", ""), "the HDMI or MHL source authenticates and encrypts")
      ("change-mode", many("T=MODE"), "have the source change mode, such as 300ms=1080p60")
      ("cable", one("METRES"), "its length; bits are lost past 30")
      ("edid", one("FILE"), "for the built-in scripts to load, as binary or a hex dump")
      ("full-range", "have the built-in scripts take RGB as 0 to 255, whatever the source says")
      ("nack-absent-maps", "refuse the SDP and TXB maps, which only the ADV7481 has")
      ("spi", one("MODE"), "the scripts reach the CBUS map over SPI, in mode 0 to 3")
      ("cec-peer", one("N"), "put a device with that logical address on CEC, and write cec.log")
      ("cec-send", many("T=FRAME"), "have it send a frame, such as 200ms=40:04")
      ("video-port", one("csi2|pixel"), "where the receiver is (default csi2, or pixel after hdmi-pixel-out)")
      ("i2s-format", one("NAME"), "for the receiver: i2s, left, right16, right20 or right24; by default it tells the first two apart");
  return options;
}

po::options_description all_options(bool every_pin) {
  po::options_description chip("Chip", help_width);
  add_common_options(chip);
  chip.add_options()
      ("script", many("S"), "FILE, 'FILE#TITLE' or a built-in. Repeat it to run several, in order. With none, a built-in that suits the input runs")
      ("alsb", one("0|1"), "the ALSB strap; by default it suits the first script")
      ("seed", one("N"), "of all noise and jitter (default 1)")
      ("corner", one("min|typ|max|random"), "of the output delays (default typ); random draws each edge from --seed")
      ("fault", many("KIND@T"), "have something go wrong at this time since power-on, such as crc@120ms or unplug@1s,for=50ms. Repeat it for several");

  po::options_description input("Any input", help_width);
  input.add_options()
      ("rate", one("HZ"), "the sample rate of a headerless signal file, 10 to 120 MS/s, or the clock of a .tmds file: 27000000, 27e6 or 27MHz. In .s16, 32767 is 1 V")
      ("loop", "play files over and over; otherwise a file's end is an unplug")
      ("unplug", many("T"), "pull the cables at this time since power-on")
      ("plug", many("T"), "put them back");

  po::options_description run("Run", help_width);
  run.add_options()
      ("frames", one("N"), "stop after N frames (default 3), counted from the end of the scripts and, with an input, from lock and any HDCP authentication. Gives up after 5 simulated seconds without one")
      ("time", one("T"), "or stop this long after the scripts: 200ms, 1.5s")
      ("level", one("tlm|word|pins"), "how finely to simulate the ports (default tlm); results are the same")
      ("input-level", one("L"), "the level of the video input alone")
      ("i2c-level", one("L"), "of I2C, DDC and SPI alone")
      ("video-level", one("L"), "of the video output alone")
      ("audio-level", one("L"), "of I2S alone")
      ("check-timing", "put a timing checker on each port that runs at pins level, and print the margins")
      ("waive", many("ID"), "count this finding as a note; ID:SUBJECT for one row or field, and * for any text")
      ("fatal", many("ID"), "make it an error, and stop there, unless it is waived")
      ("simd", one("TARGET"), "such as avx2 or scalar; results are the same");

  po::options_description output("Output", help_width);
  output.add_options()
      ("out", one("DIR"), "gets video.raw, last.png, audio.wav, report.json, coverage.json and i2c.log")
      ("vcd", "also wave.vcd, with I2C and the pins that run at word or pins level")
      ("trace", many("NAME"), "add register fields or internal signals to it: IN_LOCK, 'user.*', 'sdp.*'")
      ("track", "also a timed log of each interface's packets: csi2.trk, hdmi.trk and so on")
      ("quiet,q", "print only warnings and errors");

  po::options_description all(help_width);
  all.add(chip).add(adv728x_options(every_pin)).add(adv7480_options()).add(input).add(run).add(output);
  return all;
}
// clang-format on

std::vector<std::string> names_of(const po::options_description& options) {
  std::vector<std::string> names;
  for (const auto& option : options.options()) names.push_back(option->long_name());
  return names;
}

std::string script_help(const std::vector<BuiltinInfo>& scripts) {
  std::string text;
  for (const BuiltinInfo& script : scripts)
    text += fmt::format("  {:<25} {}\n", script.name, script.description);
  return text;
}

}  // namespace

po::options_description hdmi_signal_options() {
  po::options_description options(help_width);
  // clang-format off
  options.add_options()
      ("hdmi", one("SRC"), "a capture (.tmds), a picture or video to send (.png .y4m), or a pattern")
      ("mode", one("NAME"), "what the source sends (default 720p60)")
      ("hdmi-format", one("NAME"), "its pixels (default rgb)")
      ("audio", one("SRC"), "its sound (default tone)");
  // clang-format on
  return options;
}

po::options_description run_options() { return all_options(true); }
std::vector<std::string> systemc_option_names() {
  return {"vcd", "trace", "track", "check-timing"};
}
std::vector<std::string> adv728x_option_names() { return names_of(adv728x_options(true)); }
std::vector<std::string> adv7480_option_names() { return names_of(adv7480_options()); }

std::string run_help() {
  return help_text(
             "Usage: advsim run --chip CHIP [INPUT]... [--script S]... [--frames N | --time T] "
             "--out DIR\n\n"
             "Powers a chip up, configures it over I2C and takes the frames off its output "
             "port.\n\n"
             "  advsim run --chip adv7282a-m --ain1 pattern:bars --out out\n"
             "  advsim run --chip adv7281 --ain1 pal.s16 --rate 27MHz --script init.txt --out out\n"
             "  advsim run --chip adv7480 --hdmi photo.png --mode 1080p60 --out out\n\n"
             "Exit status: 0 clean; 1 an error finding or a failed expectation; 2 bad usage or "
             "input.",
             all_options(false)) +
         "\nBuilt-in scripts for the ADV728x:\n" + script_help(builtin_scripts()) +
         "\nBuilt-in scripts for the ADV7480:\n" + script_help(all_adv7480_builtins()) +
         "\nPatterns:\n" + pattern_help() + "\n--standard:\n" + tv_standard_help() +
         "\n--format:\n" + signal_format_help() + "\n--impair:\n" + impairment_help() +
         "\n--vbi:\n" + vbi_help() + "\n--mode:\n" + hdmi_mode_help() + "\n--hdmi-format:\n" +
         hdmi_format_help() + "\n--audio:\n" + hdmi_audio_help() + "\n--hdcp:\n" + hdcp_help() +
         "\n--fault:\n" + fault_help();
}

}  // namespace advsim::command
