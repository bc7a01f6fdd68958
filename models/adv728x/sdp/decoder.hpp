#pragma once

#include <array>
#include <optional>

#include "advsim/models/adv728x/sdp/ace.hpp"
#include "advsim/models/adv728x/sdp/clamp_control.hpp"
#include "advsim/models/adv728x/sdp/colour_decoder.hpp"
#include "advsim/models/adv728x/sdp/decoded_line.hpp"
#include "advsim/models/adv728x/sdp/output_clock.hpp"
#include "advsim/models/adv728x/sdp/picture.hpp"
#include "advsim/models/adv728x/sdp/picture_monitor.hpp"
#include "advsim/models/adv728x/sdp/synchroniser.hpp"
#include "advsim/models/core/dsp/sample_history.hpp"
#include "advsim/models/core/queues.hpp"

namespace advsim::sdp {

/// The SDP's data path, for one unbroken stream of ADC runs: a line in, a line out.
class Decoder {
 public:
  Decoder(std::int64_t first_sample, std::optional<ColourStandard> last_locked);

  void append(const AdcRun& run, const Registers& registers);
  bool continues_with(const AdcRun& run) const { return run.first == adc_[0].end(); }
  bool line_ready() const { return sync_.line_ready(); }

  /// `clamp` gets pulses stamped `acts_at`.
  DecodedLine next(const Registers& registers, Time now, Time acts_at, OutputClock& clock,
                   Outbox<Stamped<ClampPulse>>& clamp);

  const SdpStatus& status() const { return status_; }
  std::optional<ColourStandard> last_locked() const { return sync_.last_locked(); }

 private:
  std::optional<ClampPulse> read_channel(int channel, const InputLine& line, dsp::Position spacing,
                                         const Registers& registers, Row& row);
  void update_gains(const InputLine& line, const Standard& standard, const Registers& registers);
  std::vector<std::uint8_t> draw(const RasterLine& place, const Standard& standard,
                                 const Registers& registers);
  void finish(std::vector<std::uint8_t>& active, const RasterLine& place, const Scan& scan,
              const Registers& registers);

  std::array<dsp::SampleHistory, 3> adc_;
  InputFormat format_ = InputFormat::cvbs;
  int input_select_ = -1;

  Synchroniser sync_;
  std::array<ClampControl, 3> clamps_;
  LumaGain luma_gain_;
  int white_ = 0;
  ColourDecoder colour_;
  Raster raster_;
  Picture picture_;
  Ace ace_;
  PictureMonitor monitor_;
  SdpStatus status_;

  std::array<Row, 2> other_channels_;
  Row luma_;
  ChromaRows chroma_;
};

}  // namespace advsim::sdp
