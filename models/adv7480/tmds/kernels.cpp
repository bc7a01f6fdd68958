#include "advsim/models/adv7480/tmds/kernels.hpp"

#include "advsim/models/protocols/hdmi/symbols.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "advsim/models/adv7480/tmds/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace advsim::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<std::uint32_t, 16>;
using WordVec = hn::Vec<Words>;

HWY_INLINE int word_lanes() { return static_cast<int>(hn::Lanes(Words())); }
HWY_INLINE WordVec each_word(std::uint32_t value) { return hn::Set(Words(), value); }

int repeats_in(const std::uint32_t* words, int count) {
  const WordVec first = each_word(words[0]);
  int i = 0;
  for (; i + word_lanes() <= count; i += word_lanes()) {
    const auto other = hn::Not(hn::Eq(hn::LoadU(Words(), words + i), first));
    if (!hn::AllFalse(Words(), other))
      return i + static_cast<int>(hn::FindFirstTrue(Words(), other));
  }
  while (i < count && words[i] == words[0]) ++i;
  return i;
}

HWY_INLINE hn::Mask<Words> has_control(WordVec word, int shift) {
  // Bit 9 alone tells the control symbols apart in pairs.
  const WordVec low = hn::And(word, each_word(0x1FF << shift));
  return hn::Or(hn::Eq(low, each_word(hdmi::control_symbols[1] << shift)),
                hn::Eq(low, each_word(hdmi::control_symbols[2] << shift)));
}

int video_in(const std::uint32_t* words, int count) {
  int i = 0;
  for (; i + word_lanes() <= count; i += word_lanes()) {
    const WordVec word = hn::LoadU(Words(), words + i);
    const auto control = hn::Or(has_control(word, 0), has_control(word, hdmi::character_bits));
    if (!hn::AllFalse(Words(), control)) {
      return i + static_cast<int>(hn::FindFirstTrue(Words(), control));
    }
  }
  while (i < count && hdmi::decode_control(hdmi::character_of(words[i], 0)) < 0 &&
         hdmi::decode_control(hdmi::character_of(words[i], 1)) < 0) {
    ++i;
  }
  return i;
}

HWY_INLINE void store_low_bytes(WordVec value, std::uint8_t* to) {
  const hn::Rebind<std::uint8_t, Words> bytes;
  hn::StoreU(hn::TruncateTo(bytes, value), bytes, to);
}

void pixels_of(const std::uint32_t* words, int count, std::uint8_t* channel0,
               std::uint8_t* channel1, std::uint8_t* channel2) {
  if (count < word_lanes()) {
    for (int i = 0; i < count; ++i) {
      channel0[i] = hdmi::decode_video(hdmi::character_of(words[i], 0));
      channel1[i] = hdmi::decode_video(hdmi::character_of(words[i], 1));
      channel2[i] = hdmi::decode_video(hdmi::character_of(words[i], 2));
    }
    return;
  }
  // hdmi::decode_video on a word's three characters at once.
  const WordVec bit8 = each_word(hdmi::word_of(0x100, 0x100, 0x100));
  const WordVec bits7to1 = each_word(hdmi::word_of(0xFE, 0xFE, 0xFE));
  for (int next = 0; next < count; next += word_lanes()) {
    const int i = HWY_MIN(next, count - word_lanes());  // The last vector overlaps.
    const WordVec word = hn::LoadU(Words(), words + i);
    const WordVec inverted = hn::And(hn::ShiftRight<1>(word), bit8);
    const WordVec bits = hn::Xor(word, hn::Sub(inverted, hn::ShiftRight<8>(inverted)));
    const WordVec xnor = hn::AndNot(word, bit8);
    const WordVec chain = hn::Xor(hn::ShiftLeft<1>(bits), hn::Sub(xnor, hn::ShiftRight<8>(xnor)));
    const WordVec bytes = hn::Xor(bits, hn::And(chain, bits7to1));
    store_low_bytes(bytes, channel0 + i);
    store_low_bytes(hn::ShiftRight<10>(bytes), channel1 + i);
    store_low_bytes(hn::ShiftRight<20>(bytes), channel2 + i);
  }
}

}  // namespace advsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace advsim {

HWY_EXPORT(repeats_in);
HWY_EXPORT(video_in);
HWY_EXPORT(pixels_of);

int tmds::count_repeats(const std::uint32_t* words, int count) {
  if (count < 2) return count;
  return words[1] != words[0] ? 1 : HWY_DYNAMIC_DISPATCH(repeats_in)(words, count);
}

int tmds::count_video(const std::uint32_t* words, int count) {
  return HWY_DYNAMIC_DISPATCH(video_in)(words, count);
}

void tmds::decode_pixels(const std::uint32_t* words, int count, std::uint8_t* channel0,
                         std::uint8_t* channel1, std::uint8_t* channel2) {
  HWY_DYNAMIC_DISPATCH(pixels_of)(words, count, channel0, channel1, channel2);
}

}  // namespace advsim
#endif
