#include "advsim/testbenches/frontends/linux/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <utility>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/testbenches/board/options/run_options.hpp"
#include "advsim/testbenches/board/session/terminal.hpp"
#include "advsim/testbenches/frontends/linux/capture_device.hpp"
#include "advsim/testbenches/frontends/linux/control_device.hpp"
#include "advsim/testbenches/frontends/linux/gpio_device.hpp"
#include "advsim/testbenches/frontends/linux/guest.hpp"
#include "advsim/testbenches/frontends/linux/i2c_device.hpp"
#include "advsim/testbenches/frontends/linux/lock_step.hpp"

namespace advsim::command {

namespace {

namespace fs = std::filesystem;

constexpr int out_of_time_status = 124;
constexpr int kernel_failed_status = 125;

constexpr const char* linux_help =
    R"text(Usage: advsim linux --chip CHIP [INPUT]... --kernel DIR [--out DIR] -- PROGRAM [ARG]...

Boots User-Mode Linux in lock step with the chip, loads its driver and runs PROGRAM there.
scripts/linux.sh builds the kernel and calls this.

  advsim linux --chip adv7282a-m --ain1 pattern:bars --kernel "$(scripts/linux-guest.sh)" \
    -- v4l2-ctl --get-detected-standard

No script runs unless --script names one. advsim run --help lists the names for options.

Exit status: PROGRAM's; 2 bad usage or input; 124 out of time; 125 the kernel or a module failed.
)text";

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
    if (interrupted_by() != 0) throw Ending{128 + interrupted_by(), "interrupted"};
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

std::string existing_file(const fs::path& path, const std::string& otherwise) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) throw InputError(path, otherwise);
  return fs::absolute(path);
}

uml::GuestJob read_job(const Arguments& arguments, BoardSetup& setup) {
  uml::GuestJob job;
  job.chip = name_of(part_of(setup));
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

  const std::vector<BoardInput>* inputs = analog_inputs(setup);
  if (inputs != nullptr && !inputs->empty()) {
    const SignalFormat format = arguments.has("format")
                                    ? parse_signal_format(arguments.text("format"))
                                    : SignalFormat::cvbs;
    job.input = builtin_for(format, inputs->front().pins[0]);
  }
  return job;
}

Ending run_guest(const uml::GuestJob& job, BoardSession& bench, LaterRequests later, Time limit) {
  Board& board = bench.board();
  uml::I2cDevice i2c(board);
  uml::GpioDevice gpio(board, static_cast<int>(interrupt_pins(board.view().part()).size()));
  uml::CaptureDevice capture(board);
  uml::ControlDevice control(bench, std::move(later));

  uml::Guest guest;
  uml::LockStep lock_step(guest.folder(), bench, Supervisor(guest, limit));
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
  bench.on_frame = [&capture](const Frame& frame) { capture.put(frame); };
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
  bench.on_frame = nullptr;
  capture.explain_wait();
  guest.stop();
  return ending;
}

}  // namespace

int run_linux(const std::vector<std::string>& words) {
  const auto dashes = std::find(words.begin(), words.end(), "--");
  const Arguments arguments = read_arguments(FrontEnd::linux_guest, {words.begin(), dashes});
  if (arguments.has("help")) {
    fmt::print("{}", options_help(FrontEnd::linux_guest, linux_help));
    return 0;
  }
  if (words.end() - dashes < 2) throw InputError("give a program after --; see --help");

  Request request = read_request(FrontEnd::linux_guest, arguments);
  const Time limit =
      arguments.has("timeout") ? parse_time("--timeout", arguments.text("timeout")) : seconds(300);
  uml::GuestJob job = read_job(arguments, request.board);
  job.program.assign(dashes + 1, words.end());

  LaterRequests later(request.board);
  BoardSession bench(std::move(request));
  if (arguments.has("out")) job.out = fs::canonical(arguments.text("out"));
  bench.run_scripts();

  catch_interruption();
  const Ending ending = run_guest(job, bench, std::move(later), limit);
  if (interrupted_by() == 0) {
    describe_command(bench.session, "linux", words, ending.status, ending.complaint);
    bench.conclude(ending.status != kernel_failed_status);
    print_findings(bench.session, arguments.has("quiet"));
  }
  if (!ending.complaint.empty()) fmt::print(stderr, "advsim: {}\n", ending.complaint);
  return bench.session.exit_status(ending.status);
}

}  // namespace advsim::command
