#pragma once

#include <deque>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "advsim/stimuli/hdmi/cec/peer.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "advsim/testbenches/report/html_report.hpp"
#include "advsim/testbenches/report/output_folder.hpp"
#include "advsim/testbenches/report/report.hpp"

namespace advsim::command {

struct ResultOptions {
  std::vector<std::string> inputs;   ///< Files that the run reads, and must never replace.
  std::optional<int> keep_frames{};  ///< video.raw gets only so many of the last.
};

/// The files of a run. Frames go to disk as they come, unless only the last are kept.
class Results {
 public:
  Results(const std::string& folder, const std::string& chip, ResultOptions options = {});

  void add(const Frame& frame, bool live = false);
  void add(const AncillaryPacket& packet);
  void add(const AudioBlock& block);
  void add(const I2cRecord& record) { report_.i2c.push_back(record); }
  std::ostream& i2c_log() { return i2c_log_; }
  OutputFolder& folder() { return folder_; }
  const std::optional<Frame>& last_frame() const { return last_; }

  /// What the CEC peer saw.
  void log_cec(const std::vector<Stamped<CecFrame>>& received, const std::vector<CecResult>& sent);

  /// What report.html says first. Fill it in before finish().
  html::Verdict& verdict() { return seen_.verdict; }
  /// Gives the verdict its command: `advsim NAME WORDS`, with another folder for --out.
  void set_command(const std::string& name, std::vector<std::string> words);
  /// Puts something that the bench did, such as "unplug", on report.html's timeline.
  void mark(Time time, const std::string& text) {
    seen_.marks.add(time, time, html::Tone::info, text);
  }
  Observations& observations() { return seen_; }

  /// Once, before finish().
  void set_measurements(const MarginLog& margins, const PowerDraw& power, const Coverage& coverage);
  void finish(Time now, const FindingLog& findings);

 private:
  void write_frame(Report::FrameEntry& entry, const std::vector<std::uint8_t>& data);
  /// Completes video.raw, and returns the last frame's bytes.
  std::vector<std::uint8_t> finish_video();

  ResultOptions options_;
  OutputFolder folder_;
  std::ostream& video_;
  std::ostream& i2c_log_;
  std::ostream* ancillary_ = nullptr;
  WavWriter audio_;
  Report report_;
  Observations seen_;
  std::uint64_t video_bytes_ = 0;
  std::deque<std::vector<std::uint8_t>> held_;  ///< The frames to keep, and at least the last.
  std::optional<Frame> last_;
};

}  // namespace advsim::command
