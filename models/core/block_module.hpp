#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/ports_module.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/rule_policy.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim {

/// A value inside a block that a waveform can show.
struct Probe {
  std::string name;
  int width = 1;
  std::function<std::uint32_t()> read;
};

/// Rules on a finding in a module's place, given that module's own policy. True if it is fatal.
using FindingHook = std::function<bool(Finding&, const RulePolicy&)>;

/// The SystemC side of a block: one method process that wakes at the block's next event.
/// Works at any time resolution of 1 ps or finer, and never sets it.
class BlockModule : public sc_core::sc_module {
 public:
  /// What this module has reported so far.
  const FindingLog& findings() const { return findings_; }

  void set_rule_policy(const RulePolicy& policy) { policy_ = policy; }
  /// For as long as the hook lasts.
  void set_finding_hook(const std::shared_ptr<FindingHook>& hook) { hook_ = hook; }
  /// Reports the findings of a diagnosis as its own, and returns them.
  std::vector<Finding> announce(std::vector<Finding> reasons);

  Time now() const;

  virtual std::vector<Probe> probes() const { return {}; }
  /// Adds one of probes() to a waveform, under `name`.
  void trace_probe(sc_core::sc_trace_file* file, Probe probe, const std::string& name);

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

  sc_core::sc_time to_sc_time(Time time) const;

  /// Counts a finding, and gives the first of its kind to the host's report handler under the
  /// message type "advsim/<id>".
  void report(const Finding& raised);
  void report(Outbox<Finding>& outbox);

 private:
  struct Traced {
    Probe probe;
    std::uint32_t value;
  };

  void run();
  sc_dt::uint64 ticks_per_ps() const;

  sc_core::sc_event wake_;
  FindingLog findings_;
  RulePolicy policy_;
  std::weak_ptr<FindingHook> hook_;
  std::list<Traced> traced_;
  mutable sc_dt::uint64 ticks_per_ps_ = 0;
};

/// The findings of every advsim module at or below `root`.
FindingLog collect_findings(const sc_core::sc_object& root);

/// Gives `policy` to every advsim module at or below `root`. A fatal finding is an SC_FATAL. A
/// Harness's --waive and --fatal still hold for the findings that it does not name. A pattern that
/// matches none of advsim's ids is reported as an SC_WARNING.
void set_rule_policy(sc_core::sc_object& root, const RulePolicy& policy);
/// For advsim's session, and no part of the stable interface.
void set_finding_hook(sc_core::sc_object& root, const std::shared_ptr<FindingHook>& hook);

/// The names of the registers and internal signals at or below `root`, from there down.
std::vector<std::string> probe_names(const sc_core::sc_object& root);

/// Traces those whose names, or the last parts of whose names, match `pattern`, in which `*` stands
/// for any text. Throws InputError if there are none.
void trace_by_name(sc_core::sc_trace_file* file, sc_core::sc_object& root,
                   const std::string& pattern);

}  // namespace advsim
