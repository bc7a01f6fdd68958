#include "advsim/models/adv7480/tmds/receiver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "advsim/models/adv7480/tmds/findings.hpp"

namespace advsim {

namespace {

constexpr std::size_t most_sampled_words = 4096;

bool listens(const Adv7480Settings& settings) {
  return !settings.in_reset && settings.core_powered && settings.receiver_powered &&
         settings.cable_detected && settings.terminated;
}

/// Whether the run's times can be worked out without overflow.
bool has_times(const TmdsRun& run) {
  if (run.clock.numerator() <= 0 || run.clock.denominator() <= 0 || run.first < 0) return false;
  const double edges = static_cast<double>(run.first) + static_cast<double>(run.words.size());
  constexpr Time limit = never / 4;
  return edges < 1e18 && edges / run.clock.hertz() < to_seconds(limit) && run.origin < limit &&
         run.origin > -limit;
}

/// Empty if the run may be taken.
std::string fault_of(const TmdsRun& run, Time now, Time last_edge) {
  if (!has_times(run)) return "has no valid clock";
  const Time first = run.time_of(0);
  const Time last = run.time_of(static_cast<std::int64_t>(run.words.size()) - 1);
  if (last > now) return fmt::format("came {} before its last word", format_time(last - now));
  if (now - first > longest_tmds_run) {
    return fmt::format("came {} after its first word", format_time(now - first));
  }
  if (first <= last_edge) return "starts before the previous one ends";
  return {};
}

}  // namespace

void TmdsReceiver::put(const Stamped<Adv7480Settings>& settings) {
  if (settings.value.in_reset) reporter_.expect_reset(settings.time);
  settings_.set(settings);
  hdcp_port_.put(settings);
}

void TmdsReceiver::put(Time now, const TmdsRun& run) {
  if (run.words.empty()) return;
  if (const std::string fault = fault_of(run, now, last_edge_); !fault.empty()) {
    reporter_.finding(rules::tmds_run_time(
        now, fmt::format("a run of TMDS characters {}, and was dropped", fault),
        fmt::format("send runs in order, each at or after its last word and within {} of its first",
                    format_time(longest_tmds_run))));
    return;
  }
  take(tmds::Span(run));
}

void TmdsReceiver::put(Time now, std::uint32_t word) {
  // A second edge in one instant is a glitch between delta cycles.
  if (now <= (sampled_.times.empty() ? last_edge_ : sampled_.times.back())) return;
  sampled_.push(now, word);
  sampled_at(now);
}

void TmdsReceiver::put(Time now, const TmdsLevels& levels) {
  deserialiser_.put(now, levels, sampled_);
  sampled_at(now);
}

void TmdsReceiver::sampled_at(Time now) {
  if (sampled_due_ == never) sampled_due_ = now + longest_tmds_run / 2;
  if (sampled_.words.size() >= most_sampled_words) take_sampled();
}

void TmdsReceiver::take_sampled() {
  // Words that a run has overtaken would turn time back.
  if (!sampled_.words.empty() && sampled_.times.front() > last_edge_) take(tmds::Span(sampled_));
  sampled_.words.clear();
  sampled_.times.clear();
}

void TmdsReceiver::take(tmds::Span span) {
  last_edge_ = span.time(span.count - 1);
  while (span.count > 0) {
    const Time time = span.time();
    pass_time(time);
    tmds::Span part = span.before(std::min(settings_.next_change(), hdcp_port_.grants.next_due()));
    if (listens(settings_.current())) {
      part = clock_.take(part, reporter_);
      follow_pll(time);
    }
    if (link_) {
      part.clock = link_->clocks();
      link_->take(equalizer_.pass(part), settings_.current().registers, decryptor_, reporter_);
    }
    span.skip(part.count);
  }
  pass_hdcp_news();
}

void TmdsReceiver::pass_hdcp_news() {
  decryptor_.news.drain([this](const Stamped<tmds::HdcpNews>& news) { hdcp_port_.put(news); });
}

/// Every edge before `time` has been taken.
void TmdsReceiver::pass_time(Time time) {
  while (hdcp_port_.grants.next_due() <= time) decryptor_.take(hdcp_port_.grants.pop().value);
  while (true) {
    const Time change = settings_.next_change();
    if (clock_.deadline() < std::min(change, time)) {
      lose_clock(clock_.deadline());
    } else if (change > time) {
      return;
    } else if (!listens(settings_.at(change))) {
      lose_clock(change);
    } else if (link_) {
      link_->on_settings(change, settings_.current().registers, reporter_);
    }
  }
}

void TmdsReceiver::lose_clock(Time time) {
  clock_.stop(time, reporter_);
  follow_pll(time);
}

void TmdsReceiver::follow_pll(Time time) {
  if (clock_.locked() == link_.has_value()) return;
  if (link_) {
    link_->stop(time, decryptor_, reporter_);
    link_.reset();
    pass_hdcp_news();
    return;
  }
  link_.emplace(time, reporter_);
  const double megahertz = clock_.frequency() / 128.0;
  if (const double rate = equalizer_.adapt(megahertz); rate > 0) {
    reporter_.finding(rules::tmds_cable_loss(
        time,
        fmt::format("at {:.2f} MHz the cable leaves a bit error rate of {:.1e}", megahertz, rate),
        "use at most 30 m, or a slower mode"));
  }
}

Time TmdsReceiver::next_event() const {
  // What the pins did at some time is certain only once the last run that could cover it is in.
  const auto certain = [](Time time) {
    return time == never ? never : time + longest_tmds_run + 1;
  };
  return std::min({reporter_.next_due(), hdcp_port_.next_event(), sampled_due_,
                   certain(clock_.deadline()), certain(settings_.next_change())});
}

void TmdsReceiver::advance_to(Time now) {
  hdcp_port_.advance_to(now, readback, findings);
  if (sampled_due_ <= now) {
    deserialiser_.advance_to(now, sampled_);
    take_sampled();
    sampled_due_ = never;
    if (deserialiser_.running()) sampled_at(now);
  }
  pass_time(now - longest_tmds_run);
  reporter_.release(now, *this);
}

}  // namespace advsim
