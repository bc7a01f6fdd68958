#include "advsim/models/common/host_port/firmware_checks.hpp"

#include <fmt/core.h>

#include "advsim/models/common/host_port/findings.hpp"

namespace advsim::host_port {

namespace {

void append_name(std::string& list, std::string_view name) {
  if (!list.empty()) list += ", ";
  list += name;
}

/// A register's bits by what they are, and the names of those that a write offends against.
class WriteCheck {
 public:
  WriteCheck(Time now, const RegisterDescription& description, const CheckedWrite& write,
             Outbox<Finding>& findings)
      : now_(now), description_(description), write_(write), findings_(findings) {
    for (const FieldInfo& field : description.fields()) {
      const int mask = field.mask_in(write.map, write.address);
      if (mask == 0) continue;
      fields_.push_back({&field, mask});
      if (field.access != Access::ro) writable_ |= mask;
    }
  }

  void check_changes(int changed, const RegisterRule& rule) {
    for (const auto& [field, mask] : fields_) {
      if (field->access == Access::ro || (changed & mask) == 0) continue;
      if (field->effect == Effect::reserved) {
        reserved(std::string(field->name), mask, rule,
                 field->source.provenance == Provenance::documented);
      } else if (field->effect == Effect::stored && field->array_bytes == 0) {
        findings_.push(rules::field_only_stored(
            now_, fmt::format("{} changed {}, which the model only stores", place(), field->name),
            "if firmware depends on its effect, test that on silicon", subject(field->name)));
      }
    }
    if (const int unnamed = changed & ~writable_; unnamed != 0) {
      reserved({}, unnamed, rule, write_.documented && !fields_.empty());
    }
  }

  void check_read_only(const FirmwareWatch& watch) {
    const auto read = watch.last_read.find({write_.map, write_.address});
    const bool was_read = read != watch.last_read.end();
    // Beside writable fields, 0 is the usual thing to give a read-only one.
    int offending = was_read ? write_.value ^ read->second : 0xFF;
    if (writable_ != 0) offending &= write_.value & ~writable_;
    std::string names;
    for (const auto& [field, mask] : fields_) {
      if (field->access == Access::ro && (mask & offending) != 0) append_name(names, field->name);
    }
    if (names.empty()) return;
    findings_.push(rules::read_only_written(
        now_, fmt::format("{} has no effect on read-only {}", place(), names),
        writable_ != 0 ? "write 0 there, or what was read"
                       : "check the map and the address, or drop the write",
        subject(names)));
  }

 private:
  void reserved(const std::string& name, int mask, const RegisterRule& rule, bool documented) {
    if (((write_.value ^ rule.reset) & mask) == 0) return;  // Put back as it should be.
    const std::string bits =
        fields_.empty() ? "the whole register" : fmt::format("bits 0x{:02X}", mask);
    const std::string& what = name.empty() ? bits : name;
    std::string beside = field_names(description_, write_.map, write_.address, ~mask);
    if (!beside.empty()) beside = ", beside " + beside;
    Finding finding = rules::reserved_bit_changed(
        now_,
        fmt::format("{} changed what is {}: {}{}", place(),
                    documented ? "reserved" : "reserved or undocumented", what, beside),
        fields_.empty() ? "check the map and the address"
                        : fmt::format("keep the other bits as they are: write 0x{:02X}",
                                      (write_.value & ~mask) | (rule.reset & mask)),
        subject(name.empty() ? fmt::format("0x{:02X}", write_.address) : name));
    if (!documented) finding.severity = Severity::note;
    findings_.push(std::move(finding));
  }

  std::string place() const {
    return fmt::format("writing 0x{:02X} to {}-map register 0x{:02X}", write_.value,
                       description_.map_names().at(write_.map), write_.address);
  }
  std::string subject(std::string_view what) const {
    return fmt::format("{} {}", description_.map_names().at(write_.map), what);
  }

  Time now_;
  const RegisterDescription& description_;
  const CheckedWrite& write_;
  Outbox<Finding>& findings_;
  std::vector<std::pair<const FieldInfo*, int>> fields_;  ///< Each with its bits in the register.
  int writable_ = 0;
};

Finding missing_writes_finding(const RegisterDescription& description, const Overdue& watch,
                               const Changes& missing, const WritesFor& writes_for) {
  std::string names;
  for (const FieldValue& write : missing) {
    const Field& field = write.field;
    append_name(names, fmt::format("{} {}", description.map_names().at(field.map()),
                                   field_names(description, field.map(), field.address(),
                                               field.begin()->mask())));
  }
  return rules::required_write_missing(
      watch.due(),
      fmt::format("the output has been on for {} without the required values in {}",
                  format_time(watch.limit()), names),
      "before turning it on, write: " + writes_for(missing), names);
}

Finding uncleared_finding(const RegisterDescription& description, const Overdue& watch,
                          const std::vector<PendingBits>& pending, const WritesFor& writes_for) {
  std::string names;
  std::string clear_names;
  Changes clears;
  for (const PendingBits& bits : pending) {
    for (const FieldInfo& field : description.fields()) {
      if ((field.mask_in(bits.map, bits.status) & bits.mask) != 0) append_name(names, field.name);
      if ((field.mask_in(bits.map, bits.clear) & bits.mask) == 0) continue;
      append_name(clear_names, field.name);
      clears.push_back({field.bits, 1});
    }
  }
  return rules::interrupt_not_cleared(
      watch.due(),
      fmt::format("an interrupt has been pending for {}: {}", format_time(watch.limit()), names),
      fmt::format("mask it, or have the handler write 1 to {}: {}", clear_names,
                  writes_for(clears)),
      names);
}

}  // namespace

void check_write(Time now, const RegisterDescription& description, const FirmwareWatch& watch,
                 const CheckedWrite& write, Outbox<Finding>& findings) {
  const RegisterRule& rule = description.rule(write.map, write.address);
  const int changed = (write.held ^ write.value) & rule.stored & ~write.vendor_bits;
  if (changed == 0 && rule.measured == 0) return;
  WriteCheck check(now, description, write, findings);
  check.check_changes(changed, rule);
  check.check_read_only(watch);
}

std::string field_names(const RegisterDescription& description, int map, std::uint8_t address,
                        int mask) {
  std::string names;
  for (const FieldInfo& field : description.fields()) {
    if ((field.mask_in(map, address) & mask) != 0) append_name(names, field.name);
  }
  return names;
}

void report_overdue(Time now, const RegisterDescription& description, const Changes& missing,
                    const std::vector<PendingBits>& pending, const WritesFor& writes_for,
                    FirmwareWatch& watch, Outbox<Finding>& findings) {
  if (watch.required_writes.due() == now) {
    findings.push(missing_writes_finding(description, watch.required_writes, missing, writes_for));
    watch.required_writes.dismiss();
  }
  if (watch.interrupt.due() == now) {
    // A mask that was cleared within the last crystal period has yet to reach the watch.
    if (!pending.empty()) {
      findings.push(uncleared_finding(description, watch.interrupt, pending, writes_for));
    }
    watch.interrupt.dismiss();
  }
}

}  // namespace advsim::host_port
