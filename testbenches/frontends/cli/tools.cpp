#include "advsim/testbenches/frontends/cli/tools.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <filesystem>
#include <system_error>
#include <utility>

#include "advsim/models/adv728x/registers/listing.hpp"
#include "advsim/models/adv7480/registers/listing.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/hdmi/record.hpp"
#include "advsim/testbenches/board/options/arguments.hpp"
#include "advsim/testbenches/board/options/board_arguments.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/conformance/adv728x.hpp"
#include "advsim/testbenches/conformance/adv7480.hpp"
#include "advsim/testbenches/conformance/timing.hpp"
#include "advsim/testbenches/frontends/cli/pinout.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "advsim/testbenches/report/output_file.hpp"

namespace advsim::command {

namespace {

struct RecordingInterrupted : std::exception {};

bool helped(const Arguments& arguments, const std::string& usage,
            const po::options_description& options) {
  if (arguments.has("help")) fmt::print("{}", help_text(usage, options));
  return arguments.has("help");
}

}  // namespace

int list_registers(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  add_common_options(options);
  options.add_options()("markdown", "print the reference page for the chip's family instead");
  const Arguments arguments(words, options);
  if (helped(arguments,
             "Usage: advsim regs --chip CHIP\n\nLists a chip's register fields, where each is "
             "known from, and whether it acts.\n",
             options)) {
    return 0;
  }
  const Part part = arguments.part();
  if (arguments.has("markdown")) {
    fmt::print("{}",
               is_adv728x(part) ? adv728x::register_reference() : adv7480::register_reference());
  } else {
    fmt::print("{}",
               is_adv728x(part) ? adv728x::register_listing(part) : adv7480::register_listing());
  }
  return 0;
}

int check_conformance(const std::vector<std::string>& words) {
  using conformance::Verdict;
  po::options_description options(help_width);
  add_common_options(options);
  options.add_options()("timing", "only the timing tables");
  const Arguments arguments(words, options);
  if (helped(arguments,
             "Usage: advsim conformance [--chip CHIP] [--timing]\n\nMeasures the model, and prints "
             "each data sheet row with its figure, the measurement and the verdict.\nA timing row "
             "has its margin at each corner. Without --chip, it prints the timing tables of every "
             "part.\nExits with 1 if a row fails.\n",
             options)) {
    return 0;
  }
  std::vector<Part> parts;
  if (arguments.has("chip")) {
    parts.push_back(arguments.part());
  } else {
    for (const PartInfo& info : part_table) parts.push_back(info.part);
  }

  int failures = 0;
  if (arguments.has("chip") && !arguments.has("timing")) {
    const Part part = parts.front();
    const std::vector<conformance::Row> rows =
        is_adv728x(part) ? conformance::measure_adv728x({part}) : conformance::measure_adv7480();
    fmt::print("{}\n", conformance::format_rows(rows));
    failures += conformance::count(rows, Verdict::fail);
  }
  const char* gap = "";
  for (const Part& part : parts) {
    const std::vector<conformance::TimingLine> lines = conformance::measure_timing(part);
    fmt::print("{}Timing of the {}: the worst margin at each corner\n\n{}",
               std::exchange(gap, "\n"), name_of(part), conformance::format_timing(lines));
    failures += conformance::count(lines, Verdict::fail);
  }
  return failures == 0 ? 0 : 1;
}

int record_tmds(const std::vector<std::string>& words) {
  po::options_description options = hdmi_signal_options();
  options.add_options()("frames", one("N"), "how many (default 6)")(
      "out", one("FILE"), "the .tmds file to write")("help,h", "show this help");
  const Arguments arguments(words, options);
  if (helped(arguments,
             "Usage: advsim tmds --hdmi SRC [--mode NAME] --out FILE\n\nSaves whole frames of the "
             "built-in HDMI "
             "source as a capture. See advsim run --help for the names.\n",
             options)) {
    return 0;
  }
  const HdmiSourceOptions signal = read_hdmi_signal(arguments);
  const auto frames = static_cast<int>(arguments.number("frames", 100'000, 6));
  std::vector<std::string> inputs{arguments.text("hdmi")};
  if (arguments.has("audio")) inputs.push_back(arguments.text("audio"));
  const std::string out = arguments.text("out");
  if (frames == 0) throw InputError(out, "cannot hold 0 frames");

  OutputFile file(out, inputs, begins_as_saved_frames);
  if (!file.is_direct()) catch_interruption();
  try {
    write_tmds_frames(file.partial_path(), inputs.front(), signal, frames, [] {
      if (interrupted_by() != 0) throw RecordingInterrupted();
    });
  } catch (const RecordingInterrupted&) {
    fmt::print(stderr, "advsim: interrupted; {} is as it was\n", out);
    return 128 + interrupted_by();
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), out + ": cannot write");
  }
  file.commit();
  fmt::print("Play it with --rate {:.3f}\n", signal.mode.tmds_clock().hertz());
  return 0;
}

int print_options(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  options.add_options()("help,h", "show this help");
  const char* usage =
      "Usage: advsim options\n\nPrints the table of options by front end, as Markdown.\n";
  if (!helped(Arguments(words, options), usage, options)) fmt::print("{}", options_page());
  return 0;
}

int print_pinout(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  add_common_options(options);
  const Arguments arguments(words, options);
  const char* usage =
      "Usage: advsim pinout --chip CHIP\n\nPrints the chip's SystemVerilog module.\n";
  if (!helped(arguments, usage, options)) fmt::print("{}", systemverilog_module(arguments.part()));
  return 0;
}

int print_edid(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  options.add_options()("help,h", "show this help");
  if (helped(
          Arguments(words, options),
          "Usage: advsim edid\n\nPrints the EDID that the built-in scripts load, as a hex dump.\n",
          options)) {
    return 0;
  }
  const EdidBytes edid = default_edid();
  for (auto row = edid.begin(); row != edid.end(); row += 16)
    fmt::print("{:02x}\n", fmt::join(row, row + 16, " "));
  return 0;
}

int merge_coverage(const std::vector<std::string>& words) {
  po::options_description options(help_width);
  // clang-format off
  options.add_options()
      ("holes", "also name each field and rule that nothing touched")
      ("json", "print the merged file instead")
      ("help,h", "show this");
  // clang-format on
  std::vector<std::string> flags;
  std::vector<std::filesystem::path> paths;
  for (const std::string& word : words) {
    word.rfind('-', 0) == 0 ? flags.push_back(word) : paths.push_back(word);
  }
  const Arguments arguments(flags, options);
  if (arguments.has("help")) {
    fmt::print("{}",
               help_text("Usage: advsim coverage [--holes | --json] PATH...\n\n"
                         "Merges coverage files, or those of runs' folders, and prints the totals.",
                         options));
    return 0;
  }
  if (paths.empty()) throw InputError("give a coverage file or a run's folder; see --help");
  if (arguments.has("json")) arguments.forbid({"holes"}, "give this or --json");

  Coverage merged;
  for (const std::filesystem::path& path : paths)
    merged.merge(read_coverage(is_directory(path) ? path / "coverage.json" : path));
  fmt::print("{}",
             arguments.has("json") ? to_json(merged) : summary(merged, arguments.has("holes")));
  return 0;
}

}  // namespace advsim::command
