#include "advsim/stimuli/analog/source.hpp"

#include <algorithm>
#include <utility>

#include "advsim/stimuli/analog/findings.hpp"

namespace advsim {

AnalogSource::AnalogSource(const std::string& spec, const AnalogSourceOptions& options)
    : AnalogSource(Footage::accepts(spec)
                       ? Signal(VideoEncoder(spec, options.encoder, options.loop))
                       : Signal(SampleReader(spec, options.rate, options.loop)),
                   spec) {}

AnalogSource::AnalogSource(Picture picture, const EncoderSettings& settings)
    : AnalogSource(VideoEncoder(std::move(picture), settings), "picture") {}

AnalogSource::AnalogSource(Signal signal, std::string name)
    : signal_(std::move(signal)),
      name_(std::move(name)),
      clock_(std::visit([](const auto& any) { return any.clock(); }, signal_)),
      longest_run_(clock_.edges_before(longest_analog_run)),
      run_length_(longest_run_) {
  plan_run();
}

int AnalogSource::channels() const {
  return encoded() ? std::get<VideoEncoder>(signal_).channels() : 1;
}

std::int64_t AnalogSource::read_end() const {
  return ahead_first_ + static_cast<std::int64_t>(ahead_[0].size());
}

void AnalogSource::read_ahead() {
  while (!exhausted_ && read_end() < run_first_ + longest_run_) {
    for (int i = 0; i < channels(); ++i) {
      ahead_[i].erase(ahead_[i].begin(), ahead_[i].begin() + (run_first_ - ahead_first_));
    }
    ahead_first_ = run_first_;
    std::string damage;
    if (auto* encoder = std::get_if<VideoEncoder>(&signal_)) {
      exhausted_ = !encoder->append_line(ahead_);
      damage = encoder->footage().damage();
    } else {
      auto& reader = std::get<SampleReader>(signal_);
      exhausted_ = !reader.append(ahead_[0]);
      damage = reader.damage();
      reader.findings.drain([this](Finding&& finding) {
        finding.time += start_;
        coming_findings_.push(finding.time, finding);
      });
    }
    if (!damage.empty() && !std::exchange(damage_reported_, true)) {
      const Time time = clock_.edge(read_end());
      coming_findings_.push(time, rules::source_damaged(time, name_ + ": " + damage, "", name_));
    }
  }
}

// A run stops where the plug changes, so each is delivered or withheld whole. The empty run at the
// end of a file is due when its first missing sample would be.
void AnalogSource::plan_run() {
  read_ahead();
  plugged_.at(clock_.edge(run_first_));
  run_end_ = std::min(run_first_ + run_length_, read_end());
  if (plugged_.next_change() != never) {
    run_end_ = std::min(run_end_, clock_.edges_before(plugged_.next_change()));
  }
  run_due_ = ended_ ? never : clock_.edge(std::max(run_first_, run_end_ - 1));
}

void AnalogSource::finish_run() {
  last_volts_ = {};
  if (run_end_ == run_first_) {
    ended_ = true;
    coming_findings_.push(
        run_due_, rules::source_ended(run_due_, name_ + " has ended, and its input is now at 0 V",
                                      "to play it over and over, add --loop", name_));
  } else if (plugged_.current()) {
    for (int i = 0; i < channels(); ++i) {
      const auto first = ahead_[i].begin() + (run_first_ - ahead_first_);
      const auto end = first + (run_end_ - run_first_);
      last_volts_[i] = end[-1];
      runs[i].push({clock_, run_first_, {first, end}});
    }
  }
  run_first_ = run_end_;
  plan_run();
}

void AnalogSource::start_at(Time time) {
  ahead_first_ = run_first_ = clock_.edges_before(time);
  start_ = clock_.edge(run_first_);
  now_ = time - 1;

  Timeline<bool> plugs = std::exchange(plugged_, Timeline<bool>(plugged_.current()));
  for (Time due = plugs.next_change(); due != never; due = plugs.next_change()) {
    plugged_.set({start_ + due, plugs.at(due)});
  }
  for (Schedule<Finding> coming = std::exchange(coming_findings_, {}); !coming.empty();) {
    Finding finding = coming.pop().value;
    finding.time += start_;
    coming_findings_.push(finding.time, finding);
  }
  plan_run();
}

void AnalogSource::set_plugged(Time time, bool plugged) {
  plugged_.set({std::max(time, now_ + 1), plugged});
  plan_run();
}

void AnalogSource::set_run_length(std::int64_t samples) {
  run_length_ = std::clamp<std::int64_t>(samples, 1, longest_run_);
  plan_run();
}

Time AnalogSource::next_event() const { return std::max(run_due_, now_); }

void AnalogSource::advance_to(Time time) {
  now_ = std::max(now_, time);
  while (!ended_ && run_due_ <= now_) finish_run();
  while (!coming_findings_.empty() && coming_findings_.next_due() <= now_) {
    findings.push(coming_findings_.pop().value);
  }
}

std::array<float, AnalogSource::most_channels> AnalogSource::volts() const {
  if (ended_) return {};
  const std::int64_t sample = clock_.edges_before(now_ + 1) - 1;
  if (sample < run_first_) return last_volts_;
  std::array<float, most_channels> result{};
  if (!plugged_.current()) return result;
  for (int i = 0; i < channels(); ++i) result[i] = ahead_[i][sample - ahead_first_];
  return result;
}

Time AnalogSource::next_sample() const {
  return ended_ ? never : clock_.edge(clock_.edges_before(now_ + 1));
}

}  // namespace advsim
