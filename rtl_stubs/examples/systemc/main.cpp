// The SoC-side RTL, verilated into SystemC, against a chip at `pins` level. The RTL's I2C master
// configures the chip, and what its receivers capture is compared with what advsim's do.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"
#include "bench.hpp"

using namespace advsim;

namespace {

constexpr const char* usage =
    "Usage: soc_bench --chip CHIP --rom FILE [INPUT]... [OPTION]...\n\n"
    "The chip and its source take the options of advsim run, such as --corner and --fault.\n"
    "Exit status: 0 if the RTL captures the same and nothing is flagged; 1 if not; 2 bad usage.\n";

command::po::options_description bench_options() {
  using command::one;
  command::po::options_description options(command::help_width);
  // clang-format off
  options.add_options()
      ("rom", one("FILE"), "from advsim rom")
      ("lanes", one("1|2|4"), "how many of an ADV7480's lanes the ROM turns on (default 4)")
      ("samples", one("N"), "also wait for N audio samples that are not silent")
      ("png", one("FILE"), "gets the RTL's last frame")
      ("frames", one("N"), "how many to compare (default 1)")
      ("time", one("T"), "give up at this time since power-on (default 300ms)");
  // clang-format on
  return options;
}

command::Arguments read_arguments(const std::vector<std::string>& words) {
  auto options = bench_options();
  const auto of_run = command::run_options();
  for (const auto& option : of_run.options()) {
    if (options.find_nothrow(option->long_name(), false) == nullptr) options.add(option);
  }
  command::Arguments arguments(words, options);
  arguments.forbid({"script", "alsb", "edid", "full-range"}, "give this to advsim rom");
  arguments.forbid({"level", "input-level", "i2c-level", "video-level", "audio-level", "out", "vcd",
                    "spi", "cec-peer", "i2s-format"},
                   "this is for advsim run");
  return arguments;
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

int run(const command::Arguments& arguments) {
  const std::size_t frames = arguments.number("frames", 1000, 1);
  const std::size_t samples = arguments.number("samples", 1'000'000, 0);
  const int lanes = arguments.choice<int>("lanes", {{"1", 1}, {"2", 2}, {"4", 4}}, 4);
  const Time limit = arguments.has("time") ? command::parse_time("--time", arguments.text("time"))
                                           : milliseconds(300);
  load_rom(arguments.text("rom"));
  Bench bench("bench", command::read_board(arguments), lanes);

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
    bench.diagnose();
  }

  const bool video = same_video(bench);
  const bool audio = same_audio(bench);
  for (const auto& [flag, count] : bench.rtl_flags) fmt::print("RTL flag {}: {}\n", flag, count);
  if (arguments.has("png") && video && !bench.frames.empty()) {
    const Frame last = bench.rtl.during(bench.frames.back());
    write_png(arguments.text("png"), last.width, last.height, to_rgb24(last));
  }
  const bool flagged = !bench.rtl_flags.empty() || collect_findings(bench).has(Severity::error);
  return enough() && video && audio && !flagged ? 0 : 1;
}

}  // namespace

int sc_main(int argc, char** argv) try {
  // Errors are counted at the end, and must not stop the run.
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_DISPLAY);
  const command::Arguments arguments = read_arguments({argv + 1, argv + argc});
  if (!arguments.has("help")) return run(arguments);
  fmt::print("{}", command::help_text(usage, bench_options()));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "soc_bench: %s\n", error.what());
  return 2;
}
