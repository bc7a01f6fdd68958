#pragma once

#include <systemc>

#include "models/base/finding.hpp"
#include "models/base/ports_module.hpp"
#include "models/base/queues.hpp"
#include "models/base/time.hpp"

namespace advsim {

/// The SystemC side of a block: one method process that wakes at the block's next event.
/// Works at any time resolution of 1 ps or finer, and never sets it.
class BlockModule : public sc_core::sc_module {
 public:
  /// What this module has reported so far.
  const FindingLog& findings() const { return findings_; }

 protected:
  explicit BlockModule(const sc_core::sc_module_name& name);

  /// Brings the block up to `now`, passes its outputs on and returns its next event.
  /// Runs once at the start, at each event, and when a watched pin changes.
  virtual Time step(Time now) = 0;

  /// Makes step() run when `pin` changes. Call it from the constructor.
  void watch(sc_core::sc_port_base& pin) { sensitive << pin; }

  /// Makes step() run no later than `time`. Input handlers call this and never step() itself, so
  /// that one process alone writes the module's pins.
  void wake_at(Time time);

  Time now() const;
  sc_core::sc_time to_sc_time(Time time) const;

  /// Counts a finding, and gives the first of its kind to the host's report handler under the
  /// message type "advsim/<id>".
  void report(const Finding& finding);
  void report(Outbox<Finding>& outbox);

 private:
  void run();
  sc_dt::uint64 ticks_per_ps() const;

  sc_core::sc_event wake_;
  FindingLog findings_;
  mutable sc_dt::uint64 ticks_per_ps_ = 0;
};

/// The findings of every advsim module at or below `root`.
FindingLog collect_findings(const sc_core::sc_object& root);

}  // namespace advsim
