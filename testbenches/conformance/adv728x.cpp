#include "advsim/testbenches/conformance/adv728x.hpp"

#include "advsim/stimuli/analog/encoder/encoder.hpp"

namespace advsim::conformance {

namespace {

void list_electrical_rows(const PartInfo& part, std::vector<Row>& rows) {
  const auto add = [&rows](const char* parameter, const char* figure, const char* why) {
    rows.push_back(not_modelled(1, parameter, figure, why));
  };
  constexpr const char* logic = "pins are two-state";
  constexpr const char* power = "quoted, not simulated";
  add("Digital input high, low voltage", "2 V, 0.8 V", logic);
  add("Input leakage current", "-10 to +50 uA", logic);
  add("Input capacitance", "10 pF max", logic);
  add("Crystal input high, low voltage", "1.2 V, 0.4 V", logic);
  add("Digital output high, low voltage", "2.4 V, 0.4 V", logic);
  add("High impedance leakage current", "10 uA max", logic);
  add("Output capacitance", "20 pF max", logic);
  add("Supply currents", "1.5 to 75 mA typ", power);
  add("Power-down currents and dissipation", "1 mW typ", power);
  if (part.has_i2p) add("Crystal oscillator transconductance", "30 mA/V typ", logic);
}

}  // namespace

EncoderSettings Lab::settings(TvStandard standard) const {
  EncoderSettings encoder;
  encoder.standard = standard;
  encoder.impairments = impairments;
  return encoder;
}

PictureSize Lab::size_for(const EncoderSettings& encoder) { return raster_of(encoder.standard); }

std::optional<Frame> Lab::first_frame(Adv728xBoard& board) {
  return board.run_to_lock() ? board.next_frame() : std::nullopt;
}

std::vector<Row> measure_adv728x(const Lab& lab) {
  std::vector<Row> rows;
  measure_adc(rows);
  list_electrical_rows(part_info(lab.part), rows);
  measure_linearity(lab, rows);
  measure_noise(lab, rows);
  measure_lock_ranges(lab, rows);
  measure_lock_times(lab, rows);
  measure_luma_accuracy(lab, rows);
  measure_clamp(rows);
  return rows;
}

}  // namespace advsim::conformance
