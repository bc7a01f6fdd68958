#include "models/base/block_module.hpp"

#include <cmath>
#include <string>

namespace advsim {

namespace {

sc_core::sc_severity to_sc_severity(Severity severity) {
  if (severity == Severity::note) return sc_core::SC_INFO;
  return severity == Severity::warning ? sc_core::SC_WARNING : sc_core::SC_ERROR;
}

void collect(const sc_core::sc_object& object, FindingLog& log) {
  if (const auto* module = dynamic_cast<const BlockModule*>(&object)) {
    for (const Finding& finding : module->findings().all()) log.add(finding);
  }
  for (const sc_core::sc_object* child : object.get_child_objects()) collect(*child, log);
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
  const sc_dt::uint64 ticks = sc_core::sc_time_stamp().value();
  return static_cast<Time>(ticks_per_ps() == 1 ? ticks : ticks / ticks_per_ps_);
}

sc_core::sc_time BlockModule::to_sc_time(Time time) const {
  return sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(time) * ticks_per_ps());
}

void BlockModule::wake_at(Time time) {
  if (time == never) return;
  const sc_core::sc_time due = to_sc_time(time);
  const sc_core::sc_time& present = sc_core::sc_time_stamp();
  wake_.notify(due > present ? due - present : sc_core::SC_ZERO_TIME);
}

void BlockModule::run() { wake_at(step(now())); }

void BlockModule::report(const Finding& finding) {
  if (!findings_.add(finding)) return;
  const std::string type = "advsim/" + finding.id;
  const std::string text = std::string(name()) + ": " + to_string(finding);
  sc_core::sc_report_handler::report(to_sc_severity(finding.severity), type.c_str(), text.c_str(),
                                     __FILE__, __LINE__);
}

void BlockModule::report(Outbox<Finding>& outbox) {
  if (outbox.empty()) return;
  // Taken first, since the host's handler may throw.
  for (const Finding& finding : outbox.take_all()) report(finding);
}

FindingLog collect_findings(const sc_core::sc_object& root) {
  FindingLog log;
  collect(root, log);
  return log;
}

}  // namespace advsim
