// The SoC-side RTL, verilated into SystemC, against a chip at `pins` level. The RTL's I2C master
// configures the chip, and what its receivers capture is compared with what advsim's do.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/program_options.hpp>
#include <cstdio>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "bench.hpp"

using namespace advsim;
namespace po = boost::program_options;

namespace {

constexpr const char* usage =
    "Usage: soc_bench --chip CHIP --rom FILE [INPUT]... [OPTION]...\n\n"
    "Every other option is the Harness's, such as --hdmi, --fault, --waive and --out.\n"
    "Exit status: 0 if the RTL captures the same and nothing is flagged; 1 if not; 2 bad usage.\n";

po::options_description bench_options() {
  po::options_description options(100);
  // clang-format off
  options.add_options()
      ("help,h", "show this help")
      ("chip", po::value<std::string>()->required(), "which part")
      ("rom", po::value<std::string>()->required(), "from advsim rom")
      ("corner", po::value<std::string>()->default_value("typ"), "min, typ, max or random")
      ("seed", po::value<std::uint64_t>()->default_value(1), "of the chip and its source")
      ("cable", po::value<double>()->default_value(0), "an ADV7480's, in metres")
      ("nack-absent-maps", "an ADV7480 refuses the SDP and TXB maps")
      ("lanes", po::value<int>()->default_value(4), "how many of an ADV7480's the ROM turns on: 1, 2 or 4")
      ("samples", po::value<std::size_t>()->default_value(0), "also wait for this many audio samples that are not silent")
      ("png", po::value<std::string>(), "gets the RTL's last frame")
      ("frames", po::value<std::size_t>()->default_value(1), "how many to compare")
      ("time", po::value<std::string>()->default_value("300ms"), "give up at this time since power-on");
  // clang-format on
  return options;
}

BenchOptions read_options(const po::variables_map& own, const std::vector<std::string>& others) {
  BenchOptions options;
  options.part = parse_part(own["chip"].as<std::string>());
  const std::map<std::string, Corner> corners{
      {"min", Corner::min}, {"typ", Corner::typ}, {"max", Corner::max}, {"random", Corner::random}};
  const auto corner = corners.find(own["corner"].as<std::string>());
  if (corner == corners.end()) throw InputError("--corner", "give min, typ, max or random");
  options.chip.corner = corner->second;
  options.chip.seed = own["seed"].as<std::uint64_t>();
  options.chip.cable_metres = own["cable"].as<double>();
  options.chip.nack_absent_maps = own.count("nack-absent-maps") != 0;
  if (is_adv728x(options.part) && (options.chip.cable_metres != 0 || options.chip.nack_absent_maps))
    throw InputError("--cable and --nack-absent-maps are for the adv7480");
  options.lanes = own["lanes"].as<int>();
  if (options.lanes != 1 && options.lanes != 2 && options.lanes != 4)
    throw InputError("--lanes", "give 1, 2 or 4");

  std::ostringstream words;
  words << "--seed " << options.chip.seed;
  for (const std::string& word : others) {
    words << ' ' << std::quoted(word);
    for (const char* source : {"--ain", "--hdmi", "--mhl", "--pixel-in"})
      options.has_source = options.has_source || word.rfind(source, 0) == 0;
  }
  options.harness = words.str();
  return options;
}

void load_rom(const std::string& file) {
  if (!std::ifstream(file)) throw InputError(file, "cannot be read");
  const std::string plusarg = "+rom=" + file;
  std::array<const char*, 1> plusargs{plusarg.c_str()};
  Verilated::commandArgs(1, plusargs.data());
}

std::size_t audible_samples(const Bench& bench) {
  std::size_t count = 0;
  for (const AudioBlock& block : bench.audio) {
    count += block.samples.size() - std::count(block.samples.begin(), block.samples.end(), 0);
  }
  return count;
}

bool same_video(const Bench& bench) {
  for (const Frame& ours : bench.frames) {
    const Frame rtl = bench.rtl.during(ours);
    if (rtl.width == ours.width && rtl.data == ours.data) continue;
    fmt::print("video: the frame at {} differs\n", format_time(ours.time));
    return false;
  }
  if (bench.frames.empty()) return true;
  const Frame& last = bench.frames.back();
  fmt::print("video: the same in {} frame(s), the last {}x{} {}\n", bench.frames.size(), last.width,
             last.height, last.pixel_format);
  return true;
}

bool same_audio(const Bench& bench) {
  // The first block opens without an LRCLK edge, so the RTL misses its first sample.
  for (std::size_t i = 1; i < bench.audio.size(); ++i) {
    if (bench.rtl.during(bench.audio[i]) == bench.audio[i].samples) continue;
    fmt::print("audio: the block at {} differs\n", format_time(bench.audio[i].time));
    return false;
  }
  if (bench.audio.size() < 2) return true;
  fmt::print("audio: the same, with {} samples that are not silent\n", audible_samples(bench));
  return true;
}

int run(const po::variables_map& own, const std::vector<std::string>& others) {
  const auto frames = own["frames"].as<std::size_t>();
  const auto samples = own["samples"].as<std::size_t>();
  const Time limit = read_time_text("--time", own["time"].as<std::string>());
  load_rom(own["rom"].as<std::string>());
  Bench bench("bench", read_options(own, others));

  const auto enough = [&] {
    return bench.configured() && bench.frames.size() >= frames && audible_samples(bench) >= samples;
  };
  for (Time time = 0; time < limit && !enough(); time += microseconds(250)) {
    sc_core::sc_start(250, sc_core::SC_US);
  }
  if (!bench.configured()) fmt::print("the ROM has not ended\n");
  if (!enough()) {
    fmt::print("gave up with {} frames and {} samples at {}\n", bench.frames.size(),
               audible_samples(bench), format_time(limit));
  }
  const FindingLog findings = bench.conclude();

  const bool video = same_video(bench);
  const bool audio = same_audio(bench);
  for (const auto& [flag, count] : bench.rtl_flags) fmt::print("RTL flag {}: {}\n", flag, count);
  if (own.count("png") != 0 && video && !bench.frames.empty()) {
    const Frame last = bench.rtl.during(bench.frames.back());
    write_png(own["png"].as<std::string>(), last.width, last.height, to_rgb24(last));
  }
  const bool flagged = !bench.rtl_flags.empty() || findings.has(Severity::error);
  return enough() && video && audio && !flagged ? 0 : 1;
}

}  // namespace

int sc_main(int argc, char** argv) try {
  // Errors are counted at the end, and must not stop the run.
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_DISPLAY);
  sc_core::sc_report_handler::set_actions(sc_core::SC_FATAL, sc_core::SC_THROW);
  const po::options_description options = bench_options();
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  const po::parsed_options parsed =
      po::command_line_parser(argc, argv).options(options).style(style).allow_unregistered().run();
  po::variables_map own;
  po::store(parsed, own);
  if (own.count("help") != 0) {
    std::cout << usage << '\n' << options;
    return 0;
  }
  po::notify(own);
  return run(own, po::collect_unrecognized(parsed.options, po::include_positional));
} catch (const sc_core::sc_report& fatal) {
  std::fprintf(stderr, "soc_bench: %s\n", fatal.get_msg());
  return 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "soc_bench: %s\n", error.what());
  return 2;
}
