#include "testbenches/linux/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <utility>

#include "models/base/input_error.hpp"
#include "models/dsp/simd.hpp"
#include "stimuli/encoder/settings_text.hpp"
#include "testbenches/linux/capture_device.hpp"
#include "testbenches/linux/control_device.hpp"
#include "testbenches/linux/gpio_device.hpp"
#include "testbenches/linux/guest.hpp"
#include "testbenches/linux/i2c_device.hpp"
#include "testbenches/linux/lock_step.hpp"
#include "testbenches/linux/options.hpp"
#include "testbenches/options/board_arguments.hpp"
#include "testbenches/options/policy_arguments.hpp"

namespace advsim::command {

namespace {

namespace fs = std::filesystem;

constexpr int out_of_time_status = 124;
constexpr int kernel_failed_status = 125;

volatile std::sig_atomic_t guest_interrupted_by = 0;

void note_interruption(int signal) {
  guest_interrupted_by = signal;
  std::signal(signal, SIG_DFL);  // A second one ends even a run that is blocked on a pipe.
}

/// How a run ended.
struct Ending {
  int status;
  std::string complaint;
};

/// Relays the kernel's messages now and then, and throws when the run must end.
class Supervisor {
 public:
  Supervisor(uml::Guest& guest, Time limit) : guest_(&guest), limit_(limit) {}

  void operator()() {
    if (guest_interrupted_by != 0) throw Ending{128 + guest_interrupted_by, "interrupted"};
    const WallClock::time_point now = WallClock::now();
    if (now < next_look_) return;
    next_look_ = now + std::chrono::milliseconds(20);
    guest_->relay();
    if (guest_->ended()) throw uml::Hangup();
    if (now - start_ < std::chrono::nanoseconds(limit_ / nanoseconds(1))) return;
    throw Ending{out_of_time_status,
                 fmt::format("the guest was still running after {} of wall-clock time, and has "
                             "been ended; --timeout allows more",
                             format_time(limit_))};
  }

 private:
  using WallClock = std::chrono::steady_clock;

  uml::Guest* guest_;
  Time limit_;
  WallClock::time_point start_ = WallClock::now();
  WallClock::time_point next_look_ = start_;
};

ScriptPlan& scripts_of(BoardSetup& setup) {
  return std::visit([](auto& board) -> ScriptPlan& { return board.scripts; }, setup);
}

std::string existing_file(const fs::path& path, const std::string& otherwise) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) throw InputError(path, otherwise);
  return fs::absolute(path);
}

uml::GuestJob read_job(const Arguments& arguments, BoardSetup& setup) {
  uml::GuestJob job;
  job.chip = chip_name(setup);
  const fs::path kernel = arguments.text("kernel");
  const std::string advice =
      "is missing; give --kernel the folder that scripts/linux-guest.sh prints";
  for (const char* name : {"linux", "init"}) existing_file(kernel / name, advice);
  job.kernel = fs::canonical(kernel);

  const std::string tree =
      fmt::format("{}-alsb{}.dtb", job.chip, scripts_of(setup).alsb_high ? 1 : 0);
  job.dtb = arguments.has("dtb") ? existing_file(arguments.text("dtb"), "there is no such file")
                                 : existing_file(kernel / "dtb" / tree, advice);
  for (const std::string& module : arguments.all("module"))
    job.modules.push_back(existing_file(module, "there is no such file"));

  const auto* analog = std::get_if<Adv728xSetup>(&setup);
  if (analog != nullptr && !analog->inputs.empty()) {
    const SignalFormat format = arguments.has("format")
                                    ? parse_signal_format(arguments.text("format"))
                                    : SignalFormat::cvbs;
    job.input = builtin_for(format, analog->inputs[0].pins[0]);
  }
  return job;
}

Ending run_guest(const uml::GuestJob& job, BoardResults& results, Time limit) {
  Board& board = results.board();
  uml::I2cDevice i2c(board);
  uml::GpioDevice gpio(board, job.chip == adv7480_name ? 3 : 1);
  uml::CaptureDevice capture(board);
  uml::ControlDevice control(board, job.chip);

  uml::Guest guest;
  uml::LockStep lock_step(guest.folder(), results, Supervisor(guest, limit));
  lock_step.add("i2c.sock", i2c);
  lock_step.add("gpio.sock", gpio);
  lock_step.add("capture.sock", capture);
  lock_step.add("control.sock", control);
  guest.boot(job);

  control.on_output = [&guest](std::FILE* stream, std::string_view text) {
    guest.relay();
    std::fwrite(text.data(), 1, text.size(), stream);
    std::fflush(stream);
  };
  results.on_frame = [&capture](const Frame& frame) { capture.put(frame); };
  Ending ending{out_of_time_status, "the guest slept for a simulated day, and has been ended"};
  try {
    do {
      lock_step.run_guest();
    } while (!control.exit_status() && lock_step.run_board());
    if (const std::optional<int> status = control.exit_status()) ending = {*status, {}};
  } catch (const uml::Hangup&) {
    ending = {kernel_failed_status, "the kernel stopped before the program had ended"};
  } catch (const Ending& early) {
    ending = early;
  }
  results.on_frame = nullptr;
  capture.explain_wait();
  guest.stop();
  return ending;
}

}  // namespace

int run_linux(const std::vector<std::string>& words) {
  const auto dashes = std::find(words.begin(), words.end(), "--");
  const Arguments arguments({words.begin(), dashes}, uml::linux_options());
  if (arguments.has("help")) {
    fmt::print("{}", uml::linux_help());
    return 0;
  }
  if (words.end() - dashes < 2) throw InputError("give a program after --; see --help");

  BoardSetup setup = read_board(arguments);
  if (!arguments.has("script")) scripts_of(setup).scripts.clear();
  for (const Fault& fault : faults_of(setup)) require_tlm_fault(fault);
  if (arguments.has("simd")) dsp::use_simd_target(arguments.text("simd"));
  const Time limit =
      arguments.has("timeout") ? parse_time("--timeout", arguments.text("timeout")) : seconds(300);
  uml::GuestJob job = read_job(arguments, setup);
  job.program.assign(dashes + 1, words.end());

  const std::string out = arguments.has("out") ? arguments.text("out") : "";
  BoardResults results(std::move(setup), out);
  results.policy = read_rule_policy(arguments);
  if (!out.empty()) job.out = fs::canonical(out);
  results.run_scripts();

  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, note_interruption);
  const Ending ending = run_guest(job, results, limit);
  if (guest_interrupted_by == 0) {
    results.set_program("linux", words, ending.status, ending.complaint);
    const FindingLog findings = results.finish(ending.status != kernel_failed_status);
    for (const Finding& finding : findings.all()) {
      if (!arguments.has("quiet") || finding.severity != Severity::note)
        fmt::print(stderr, "{}\n", to_string(finding));
    }
  }
  if (!ending.complaint.empty()) fmt::print(stderr, "advsim: {}\n", ending.complaint);
  return results.status(ending.status);
}

}  // namespace advsim::command
