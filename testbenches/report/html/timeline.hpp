#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advsim/models/core/time.hpp"
#include "advsim/testbenches/report/html/page.hpp"

namespace advsim::html {

/// A row of the timeline. Once it has many spans, it joins those that lie close together.
class Lane {
 public:
  explicit Lane(std::string name) : name_(std::move(name)) {}

  void add(Time from, Time to, Tone tone, std::string_view label);
  bool empty() const { return tracks_.empty(); }
  Markup draw(Time end) const;

 private:
  struct Span {
    Time from;
    Time to;
    std::string label;  ///< Of the first that it stands for.
    std::uint64_t count;
  };
  struct Track {
    std::vector<Span> spans;
    Time least_gap = 0;

    void append(Span span);
    void thin_out();
  };

  std::string name_;
  std::map<Tone, Track> tracks_;
};

/// The lanes over one axis, from 0 to `end`.
Markup draw_timeline(const std::vector<Lane>& lanes, Time end);

/// What lock and the interrupt pins did.
class StatusHistory {
 public:
  StatusHistory();

  void set_lock(Time now, bool locked, bool free_running);
  /// `pin` counts from 0, of `pins`.
  void set_intrq(Time now, int pin, int pins, bool level);

  std::vector<Lane> lanes(Time end) const;
  /// The first changes, as a table.
  Markup changes() const;

 private:
  struct Signal {
    Lane lane;
    std::string_view state;  ///< Empty while there is nothing to draw.
    Tone tone = Tone::plain;
    Time since = 0;
  };

  static void change(Time now, Signal& signal, std::string_view state, Tone tone);
  void note(Time now, std::string_view text);

  Signal lock_;
  std::vector<Signal> interrupts_;
  Markup first_changes_;
  std::size_t change_count_ = 0;
};

}  // namespace advsim::html
