// The ADV7480's rows. Those of its links are measured here, on a whole chip.

#include "advsim/testbenches/conformance/adv7480.hpp"

#include <fmt/core.h>

#include <cmath>

#include "advsim/models/protocols/mhl/cbus/timing.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/testbenches/board/adv7480_board.hpp"

namespace advsim::conformance {

namespace {

namespace link_lab {

using Cable = std::optional<MhlSourceOptions>;  ///< Empty for HDMI.

MhlSourceOptions prompt_mhl() {
  MhlSourceOptions options;
  options.settle = options.wake_to_discovery = milliseconds(100);
  return options;
}

Adv7480Board board_with(const HdmiSourceOptions& signal, const Cable& mhl) {
  const HdmiSource source("pattern:bars", signal);
  return Adv7480Board(mhl ? board_for(MhlSource(source, *mhl)) : board_for(source));
}

/// The first frame of the source's size, within a time that allows for MHL's discovery.
std::optional<Frame> picture(Adv7480Board& board, const hdmi::Mode& mode) {
  while (board.now() < milliseconds(800)) {
    std::optional<Frame> frame = board.next_frame(milliseconds(50));
    if (frame && frame->width == mode.width() && board.chip().locked()) return frame;
  }
  return std::nullopt;
}

bool gives_picture(const HdmiSourceOptions& signal, const Cable& mhl) {
  Adv7480Board board = board_with(signal, mhl);
  return picture(board, signal.mode).has_value();
}

Row clock_limit(const char* name, const char* mode, double limit, const Cable& mhl) {
  HdmiSourceOptions signal;
  signal.mode = *hdmi::find_mode(mode);
  const Measurement highest =
      last_that_holds({limit, limit * 1.002, limit * 1.02}, [&](double megahertz) {
        signal.mode.pixel_clock = Clock(static_cast<std::int64_t>(megahertz * 1e6));
        return gives_picture(signal, mhl);
      });
  return {0, name, fmt::format("{:g} MHz max", limit),
          highest ? fmt::format("{:.1f} MHz", *highest) : "none",
          highest ? Verdict::pass : Verdict::fail};
}

HdmiSourceOptions small_signal() {
  HdmiSourceOptions signal;
  signal.mode = parse_hdmi_mode("128x64");
  return signal;
}

/// From each limit outward, with `set` putting one into the source's options.
template <class Set>
Row cbus_range(const TimingRow& row, Set set) {
  const auto in_us = [&row](Corner corner) { return to_seconds(row.at(corner)) * 1e6; };
  const auto holds = [&set](double us) {
    MhlSourceOptions options = prompt_mhl();
    set(options, static_cast<Time>(std::llround(us * 1e6)));
    return gives_picture(small_signal(), options);
  };
  const double low = in_us(Corner::min);
  const double high = in_us(Corner::max);
  return covers(0, fmt::format("CBUS {}", row.name), low, high, "us",
                last_that_holds({low, low * 0.9}, holds),
                last_that_holds({high, high * 1.1}, holds));
}

/// Passes if the source's Ri checks hold past frame 256 and the picture is still the clear one.
Row hdcp_row(const char* name, const Cable& mhl) {
  HdmiSourceOptions signal = small_signal();
  signal.hdcp.emplace();
  Adv7480Board board = board_with(signal, mhl);
  const std::optional<Frame> clear = picture(board, signal.mode);
  const HdmiSource& source = mhl ? board.mhl_source().hdmi() : board.source();
  std::optional<Frame> last;
  while (board.now() < seconds(2) && source.hdcp_status().ri_matches < 2) last = board.next_frame();
  const HdcpStatus status = source.hdcp_status();
  const bool same = clear && last && clear->data == last->data;
  return {0, name, "decrypts",
          fmt::format("{} Ri right, {} wrong", status.ri_matches, status.failures),
          same && status.ri_matches == 2 && status.failures == 0 ? Verdict::pass : Verdict::fail};
}

std::vector<Row> all_rows() {
  return {clock_limit("HDMI pixel clock", "1600x1200p60", 162, std::nullopt),
          clock_limit("MHL pixel clock", "720p60", 75, prompt_mhl()),
          hdcp_row("HDCP on HDMI", std::nullopt),
          hdcp_row("HDCP on MHL", prompt_mhl()),
          cbus_range(timing::cbus::discovery_pulse,
                     [](MhlSourceOptions& options, Time time) {
                       options.discovery_high = options.discovery_low = time;
                     }),
          cbus_range(timing::cbus::bit,
                     [](MhlSourceOptions& options, Time time) { options.bit_time = time; })};
}

}  // namespace link_lab

}  // namespace

std::vector<Row> measure_adv7480() {
  std::vector<Row> rows = link_lab::all_rows();
  for (const std::vector<Row>& more :
       {adv7480_spi_rows(), measure_adv7480_pixel_port(), adv7480_cec_rows()}) {
    rows.insert(rows.end(), more.begin(), more.end());
  }
  return rows;
}

}  // namespace advsim::conformance
