#include "advsim/testbenches/report/html/timeline.hpp"

#include <algorithm>

namespace advsim::html {

namespace {

constexpr std::size_t most_spans = 600;
constexpr std::size_t most_changes = 100;

double percent_of(Time time, Time end) {
  return 100 * std::clamp(to_seconds(time) / to_seconds(std::max<Time>(end, 1)), 0.0, 1.0);
}

/// 1, 2 or 5 times a power of ten, for at most six ticks.
Time tick_step(Time end) {
  for (Time decade = microseconds(1);; decade *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (end / (factor * decade) < 6) return factor * decade;
    }
  }
}

Markup time_axis(Time end) {
  const Time step = tick_step(end);
  const bool in_seconds = step >= milliseconds(500);
  Markup ticks;
  for (Time index = 0; index <= end / step; ++index) {
    const double x = percent_of(index * step, end);
    ticks.add(
        "<line x1={0:.2f}% x2={0:.2f}% y2=6 /><text x={0:.2f}% y=18 text-anchor={1}>{2:g}</text>",
        x, index == 0 ? "start" : (x > 96 ? "end" : "middle"),
        to_seconds(index * step) * (in_seconds ? 1 : 1000));
  }
  return Markup("<span class=dim>Time, {}</span><svg class=axis>{}</svg>", in_seconds ? "s" : "ms",
                ticks);
}

std::string intrq_name(int pin, int pins) {
  return pins == 1 ? "INTRQ" : fmt::format("INTRQ{}", pin + 1);
}

}  // namespace

void Lane::Track::append(Span span) {
  if (least_gap == 0 || spans.empty() || span.from < spans.back().from ||
      span.from - spans.back().to >= least_gap) {
    spans.push_back(std::move(span));
    return;
  }
  spans.back().to = std::max(spans.back().to, span.to);
  spans.back().count += span.count;
}

void Lane::Track::thin_out() {
  std::vector<Span> old = std::exchange(spans, {});
  std::stable_sort(old.begin(), old.end(),
                   [](const Span& a, const Span& b) { return a.from < b.from; });
  least_gap = std::max(least_gap, old.back().from / static_cast<Time>(most_spans / 2) + 1);
  for (Span& span : old) append(std::move(span));
}

void Lane::add(Time from, Time to, Tone tone, std::string_view label) {
  Track& track = tracks_[tone];
  track.append({from, to, clipped(label, 100), 1});
  if (track.spans.size() > most_spans) track.thin_out();
}

Markup Lane::draw(Time end) const {
  Markup shapes;
  for (const auto& [tone, track] : tracks_) {
    shapes.add("<g class={}>", to_string(tone));
    for (const Span& span : track.spans) {
      const double x = percent_of(span.from, end);
      shapes.add("<rect x={:.2f}% width={:.2f}% y=3 height=16><title>{}{}: {}{}</title></rect>", x,
                 std::max(percent_of(span.to, end) - x, 0.05), format_time(span.from),
                 span.to == span.from ? "" : " for " + format_time(span.to - span.from), span.label,
                 span.count == 1 ? "" : fmt::format(", and {} more", span.count - 1));
    }
    shapes.add("</g>");
  }
  return Markup("<span>{0}</span><svg role=img aria-label='{0}'>{1}</svg>\n", name_, shapes);
}

Markup draw_timeline(const std::vector<Lane>& lanes, Time end) {
  Markup rows;
  for (const Lane& lane : lanes) rows.add(lane.draw(end));
  return Markup("<div class=lanes>\n{}{}</div>\n", rows, time_axis(end));
}

StatusHistory::StatusHistory() : lock_{Lane("Lock"), {}} {}

void StatusHistory::set_lock(Time now, bool locked, bool free_running) {
  std::string_view state = locked ? "locked" : "";
  if (free_running) state = locked ? "locked, but free-running" : "free-running";
  if (state == lock_.state) return;
  change(now, lock_, state, free_running ? Tone::warn : Tone::good);
  note(now, state.empty() ? "neither locked nor free-running" : state);
}

void StatusHistory::set_intrq(Time now, int pin, int pins, bool level) {
  for (auto i = static_cast<int>(interrupts_.size()); i < pins; ++i)
    interrupts_.push_back({Lane(intrq_name(i, pins) + " low"), {}});
  Signal& signal = interrupts_.at(pin);
  if (level == signal.state.empty()) return;
  change(now, signal, level ? "" : "low", Tone::info);
  note(now, intrq_name(pin, pins) + (level ? " rose" : " fell"));
}

void StatusHistory::change(Time now, Signal& signal, std::string_view state, Tone tone) {
  if (!signal.state.empty()) signal.lane.add(signal.since, now, signal.tone, signal.state);
  signal.state = state;
  signal.tone = tone;
  signal.since = now;
}

void StatusHistory::note(Time now, std::string_view text) {
  if (++change_count_ <= most_changes)
    first_changes_.add("<tr><td class=n>{:.6f} ms<td>{}\n", to_seconds(now) * 1000, text);
}

std::vector<Lane> StatusHistory::lanes(Time end) const {
  std::vector<Signal> signals{lock_};
  signals.insert(signals.end(), interrupts_.begin(), interrupts_.end());
  std::vector<Lane> all;
  for (Signal& signal : signals) {
    change(end, signal, {}, Tone::plain);
    all.push_back(std::move(signal.lane));
  }
  return all;
}

Markup StatusHistory::changes() const {
  if (change_count_ == 0) return {};
  return Markup("<details><summary>{}{} of lock and interrupts</summary>{}</details>",
                change_count_ > most_changes ? fmt::format("The first {} of ", most_changes) : "",
                counted(change_count_, "change"),
                table("<th class=n>Time<th>Change", first_changes_));
}

}  // namespace advsim::html
