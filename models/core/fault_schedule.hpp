#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim {

/// The FAULT-INJECTED note of one strike.
Finding strike_note(const Fault& fault, Time time, const std::string& effect);

/// A fault's chance at one packet or line.
struct Strike {
  FaultKind kind;
  int amount;
  std::uint64_t key;  ///< From the fault's seed and the place.

  /// Choice number `draw` of this strike, from 0 to `count` - 1.
  int pick(int count, int draw = 0) const {
    return static_cast<int>(keyed_random(key, draw) % static_cast<std::uint64_t>(count));
  }
  /// A mask of `count` different bits among the lowest `width`.
  std::uint32_t pick_bits(int count, int width) const;
};

/// What a strike did, for its note. Empty if there was nothing there for it to strike.
using StrikeEffect = std::optional<std::string>;

/// The faults that a port has been given and that are not yet over.
class FaultSchedule {
 public:
  /// Throws InputError for a time or an amount out of range.
  void add(const Fault& fault);
  bool due(Time time) const { return time >= first_; }

  /// Offers item `index` of what begins at `time` to each fault that is due, by calling
  /// `StrikeEffect act(const Strike&)`. Times must not go back.
  template <class Act>
  void offer(Time time, int index, Outbox<Finding>& findings, Act act) {
    remove_if([time](const Entry& entry) {
      return entry.struck && time >= entry.fault.time + entry.fault.duration;
    });
    for (Entry& entry : entries_) {
      if (time < entry.fault.time) continue;
      const StrikeEffect effect = act(strike_of(entry.fault, time, index));
      if (!effect) continue;
      entry.struck = true;
      findings.push(strike_note(entry.fault, time, *effect));
    }
  }

  /// Forgets the faults for which `bool drop(const Fault&)` is true.
  template <class Drop>
  void cancel(Drop drop) {
    remove_if([&drop](const Entry& entry) { return drop(entry.fault); });
  }

 private:
  struct Entry {
    Fault fault;
    bool struck = false;
  };

  static Strike strike_of(const Fault& fault, Time time, int index);

  template <class Predicate>
  void remove_if(Predicate predicate) {
    entries_.erase(std::remove_if(entries_.begin(), entries_.end(), predicate), entries_.end());
    first_ = never;
    for (const Entry& entry : entries_) first_ = std::min(first_, entry.fault.time);
  }

  std::vector<Entry> entries_;
  Time first_ = never;
};

}  // namespace advsim
