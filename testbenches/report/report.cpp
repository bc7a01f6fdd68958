#include "advsim/testbenches/report/report.hpp"

#include <nlohmann/json.hpp>

namespace advsim::command {

namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Report::FrameEntry& entry) {
  const Frame& frame = entry.frame;
  return {{"offset", entry.offset ? Json(*entry.offset) : Json()},
          {"width", frame.width},
          {"height", frame.height},
          {"pixel_format", frame.pixel_format},
          {"interlaced", frame.interlaced},
          {"time_s", to_seconds(frame.time)},
          {"live", frame.live}};
}

Json to_json(const WavWriter::File& file) {
  return {{"file", file.path.substr(file.path.rfind('/') + 1)},
          {"time_s", to_seconds(file.time)},
          {"sample_rate", file.sample_rate},
          {"channels", file.channels},
          {"frames", file.frames}};
}

Json to_json(const I2cRecord& record) {
  return {{"time_s", to_seconds(record.time)},
          {"address", record.address},
          {"write", record.write},
          {"read", record.read},
          {"ack", record.ack()}};
}

Json to_json(const Finding& finding) {
  return {
      {"id", finding.id},
      {"severity", to_string(finding.severity)},
      {"time_s", to_seconds(finding.time)},
      {"count", finding.count},
      {"message", finding.message + (finding.remedy.empty() ? "" : "; fix: " + finding.remedy)}};
}

Json to_json(const Margin& margin) {
  return {{"id", margin.id},
          {"symbol", margin.symbol},
          {"unit", to_string(margin.unit)},
          {"worst", margin.worst},
          {"time_s", to_seconds(margin.time)},
          {"count", margin.count},
          {"violations", margin.violations}};
}

Json to_json(const PowerDraw& power) {
  Json amperes = Json::object();
  for (const Rail rail : all_rails) {
    if (power.amperes[rail] != 0) amperes[std::string(to_string(rail))] = power.amperes[rail];
  }
  return {{"mode", to_string(power.mode)},
          {"amperes", amperes},
          {"watts", power.watts},
          {"junction_c", power.junction ? Json(*power.junction) : Json()}};
}

/// An entry a line: easy to grep and to diff, and no list is ever held as JSON.
template <class Entry>
void write_list(const char* name, const std::vector<Entry>& entries, std::ostream& out) {
  out << ",\n  \"" << name << "\": [";
  const char* separator = "\n    ";
  for (const Entry& entry : entries) {
    // A file name in a message need not be valid UTF-8.
    out << separator << to_json(entry).dump(-1, ' ', false, Json::error_handler_t::replace);
    separator = ",\n    ";
  }
  out << (entries.empty() ? "]" : "\n  ]");
}

}  // namespace

void write_json(const Report& report, std::ostream& out) {
  out << "{\n  \"format\": " << Report::format << ",\n  \"chip\": " << Json(report.chip)
      << ",\n  \"sim_time_s\": " << Json(to_seconds(report.sim_time));
  write_list("frames", report.frames, out);
  write_list("audio", report.audio, out);
  write_list("i2c", report.i2c, out);
  write_list("findings", report.findings, out);
  write_list("margins", report.margins, out);
  out << ",\n  \"power\": " << to_json(report.power) << "\n}\n";
}

}  // namespace advsim::command
