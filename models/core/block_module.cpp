#include "advsim/models/core/block_module.hpp"

#include <fnmatch.h>

#include <cmath>
#include <string>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

sc_core::sc_severity to_sc_severity(Severity severity) {
  if (severity == Severity::note) return sc_core::SC_INFO;
  return severity == Severity::warning ? sc_core::SC_WARNING : sc_core::SC_ERROR;
}

/// Calls `visit` on each BlockModule at or below `object`.
template <class Module, class Object, class Visit>
void visit_modules(Object& object, const Visit& visit) {
  if (auto* module = dynamic_cast<Module*>(&object)) visit(*module);
  for (Object* child : object.get_child_objects()) visit_modules<Module>(*child, visit);
}

std::string probe_path(const sc_core::sc_object& root, const BlockModule& module,
                       const Probe& probe) {
  return (std::string(module.name()) + "." + probe.name)
      .substr(std::string(root.name()).size() + 1);
}

}  // namespace

BlockModule::BlockModule(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_HAS_PROCESS(BlockModule);
  SC_METHOD(run);
  sensitive << wake_;
}

// Asked for late: reading the resolution freezes it, and the host may set it after making us.
sc_dt::uint64 BlockModule::ticks_per_ps() const {
  if (ticks_per_ps_ == 0) {
    const sc_core::sc_time resolution = sc_core::sc_get_time_resolution();
    ticks_per_ps_ = static_cast<sc_dt::uint64>(std::llround(1e-12 / resolution.to_seconds()));
    if (ticks_per_ps_ == 0) {
      const std::string text = "the time resolution is " + resolution.to_string() +
                               ", too coarse for video clock edges: set 1 ps or finer";
      SC_REPORT_FATAL("advsim/time-resolution", text.c_str());
      ticks_per_ps_ = 1;
    }
  }
  return ticks_per_ps_;
}

Time BlockModule::now() const {
  const sc_dt::uint64 ticks = simcontext()->time_stamp().value();
  return static_cast<Time>(ticks_per_ps_ == 1 ? ticks : ticks / ticks_per_ps());
}

sc_core::sc_time BlockModule::to_sc_time(Time time) const {
  return sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(time) * ticks_per_ps());
}

void BlockModule::wake_at(Time time) {
  if (time == never) return;
  const sc_core::sc_time due = to_sc_time(time);
  const sc_core::sc_time& present = simcontext()->time_stamp();
  wake_.notify(due > present ? due - present : sc_core::SC_ZERO_TIME);
}

void BlockModule::run() {
  if (const Time next = step(now()); next != never) wake_at(next);
  for (Traced& traced : traced_) traced.value = traced.probe.read();
}

void BlockModule::trace_probe(sc_core::sc_trace_file* file, Probe probe, const std::string& name) {
  const std::uint32_t value = probe.read();
  const Traced& traced = traced_.emplace_back(Traced{std::move(probe), value});
  sc_core::sc_trace(file, traced.value, name, traced.probe.width);
}

void BlockModule::report(const Finding& raised) {
  Finding finding = raised;
  const std::shared_ptr<FindingHook> hook = hook_.lock();
  const bool fatal = hook ? (*hook)(finding, policy_) : policy_.apply(finding);
  if (!findings_.add(finding)) return;
  const std::string type = "advsim/" + finding.id;
  const std::string text = std::string(name()) + ": " + to_string(finding);
  sc_core::sc_report_handler::report(fatal ? sc_core::SC_FATAL : to_sc_severity(finding.severity),
                                     type.c_str(), text.c_str(), __FILE__, __LINE__);
}

void BlockModule::report(Outbox<Finding>& outbox) {
  if (outbox.empty()) return;
  // Taken first, since the host's handler may throw.
  for (const Finding& finding : outbox.take_all()) report(finding);
}

std::vector<Finding> BlockModule::announce(std::vector<Finding> reasons) {
  for (const Finding& reason : reasons) report(reason);
  return reasons;
}

FindingLog collect_findings(const sc_core::sc_object& root) {
  FindingLog log;
  visit_modules<const BlockModule>(root, [&log](const BlockModule& module) {
    for (const Finding& finding : module.findings().all()) log.add(finding);
  });
  return log;
}

void set_rule_policy(sc_core::sc_object& root, const RulePolicy& policy) {
  // No more than a warning, since a user's own module may have ids of its own.
  for (const std::string& pattern : policy.patterns()) {
    const std::string complaint = complaint_about(pattern);
    if (!complaint.empty()) SC_REPORT_WARNING("advsim/rule-policy", complaint.c_str());
  }
  visit_modules<BlockModule>(root, [&](BlockModule& module) { module.set_rule_policy(policy); });
}

void set_finding_hook(sc_core::sc_object& root, const std::shared_ptr<FindingHook>& hook) {
  visit_modules<BlockModule>(root, [&](BlockModule& module) { module.set_finding_hook(hook); });
}

std::vector<std::string> probe_names(const sc_core::sc_object& root) {
  std::vector<std::string> names;
  visit_modules<const BlockModule>(root, [&](const BlockModule& module) {
    for (const Probe& probe : module.probes()) names.push_back(probe_path(root, module, probe));
  });
  return names;
}

void trace_by_name(sc_core::sc_trace_file* file, sc_core::sc_object& root,
                   const std::string& pattern) {
  bool found = false;
  visit_modules<BlockModule>(root, [&](BlockModule& module) {
    for (Probe& probe : module.probes()) {
      const std::string path = probe_path(root, module, probe);
      if (fnmatch(("*." + pattern).c_str(), ("." + path).c_str(), FNM_CASEFOLD) != 0) continue;
      module.trace_probe(file, std::move(probe), root.basename() + ("." + path));
      found = true;
    }
  });
  if (!found) throw InputError("no register field or internal signal is named '" + pattern + "'");
}

}  // namespace advsim
