#include "advsim/models/adv728x/vdp/vdp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/adv728x/vdp/ancillary.hpp"
#include "advsim/models/adv728x/vdp/findings.hpp"
#include "advsim/models/adv728x/vdp/hamming.hpp"
#include "advsim/models/adv728x/vdp/slicers.hpp"

namespace advsim {

namespace {

namespace vdp = adv728x::vdp;
using vbi::Service;

constexpr int cycles_of_625 = 1728;

std::optional<vbi::Payload> teletext_of(const vbi::Waveform& waveform, bool is_625,
                                        const adv728x::Registers& registers) {
  std::optional<vbi::TeletextSystem> forced;
  if (registers[vdp::VDP_TTXT_TYPE_MAN_ENABLE] != 0) {
    forced = static_cast<vbi::TeletextSystem>(registers[vdp::VDP_TTXT_TYPE_MAN]);
  }
  auto payload = vbi::slice_teletext(waveform, is_625, forced);
  if (payload && payload->system == vbi::TeletextSystem::b &&
      registers[vdp::WST_PKT_DECODE_DISABLE] == 0) {
    vbi::decode_wst_packet(*payload);
  }
  return payload;
}

std::optional<vbi::Payload> slice(Service service, const DecodedLine& line, bool is_625,
                                  const adv728x::Registers& registers) {
  if (line.waveform.size() < vbi::Waveform::length || line.white <= 0) return std::nullopt;
  const vbi::Waveform waveform{line.waveform.data(), line.white};
  if (service == Service::teletext) return teletext_of(waveform, is_625, registers);
  if (service == Service::captions) return vbi::slice_captions(waveform, is_625);
  return is_625 ? vbi::slice_wss(waveform) : vbi::slice_cgms(waveform);
}

}  // namespace

void Vdp::put(Time now, const DecodedLine& line) {
  VideoLine video = line.video;
  video.ancillary = process(now, line);
  lines.push(std::move(video));
}

void Vdp::put(Time now, DecodedLine&& line) {
  line.video.ancillary = process(now, line);
  lines.push(std::move(line.video));
}

std::vector<std::uint8_t> Vdp::process(Time now, const DecodedLine& line) {
  const CoreSettings& settings = settings_.at(now);
  const adv728x::Registers& registers = settings.registers;
  if (settings.in_reset || line.video.clock.start != state_.line_end) state_ = {};
  state_.line_end = line.video.clock.end;

  const vbi::LinePlace place{line.video.clock.cycles == cycles_of_625, line.video.number};
  if (place.even_field() != state_.place.even_field() || place.number < state_.place.number) {
    state_.teletext_in_field = false;
  }
  state_.place = place;

  std::vector<std::uint8_t> carried = std::exchange(state_.packet, {});
  const Service service = vbi::service_on(place, registers);
  switch (service) {
    case Service::none: break;
    case Service::teletext:
    case Service::wss_or_cgms:
    case Service::captions: {
      const auto payload = slice(service, line, place.is_625, registers);
      announce(now, service, payload);
      if (payload && registers[vdp::ADF_ENABLE] != 0) {
        state_.packet = vbi::ancillary_packet(service, place, *payload, registers);
      }
      break;
    }
    default: report_unsupported(now, service);
  }
  return carried;
}

void Vdp::announce(Time now, Service service, const std::optional<vbi::Payload>& payload) {
  VdpLine result;
  result.even_field = state_.place.even_field();
  result.present = payload.has_value();
  if (service == Service::teletext) {
    if (!payload || std::exchange(state_.teletext_in_field, true)) return;
    result.service = VdpLine::Service::teletext;
  } else {
    if (service == Service::wss_or_cgms) {
      result.service = state_.place.is_625 ? VdpLine::Service::wss : VdpLine::Service::cgms;
    }
    if (payload) {
      std::copy_n(payload->data.begin(), result.data.size(), result.data.begin());
      result.crc_ok = payload->crc_ok;
    }
  }
  sliced.push({now + crystal.edge(1), result});
}

void Vdp::report_unsupported(Time now, Service service) {
  const auto code = static_cast<int>(service);
  if (state_.codes_reported[code]) return;
  state_.codes_reported.set(code);
  findings.push(rules::vdp_service_unsupported(
      now,
      fmt::format("line {} is set to service code {}, which slices nothing", state_.place.number,
                  code),
      "in VDP-map registers 0x64 to 0x77 use 0 (none), 1 (teletext), 4 (WSS or CGMS) or 7 "
      "(captions)",
      std::to_string(code)));
}

}  // namespace advsim
