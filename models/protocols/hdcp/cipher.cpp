#include "advsim/models/protocols/hdcp/cipher.hpp"

#include "advsim/models/protocols/hdcp/wiring.hpp"

// All but the S-boxes and the output's products is linear, so a clock is a few table lookups.
//
// Register::xy has y in bits 59:32, and x in bits 27:0 with each S-box's four inputs side by side.
// Register::z holds z as its readers need it: three words of factors for the output's products, and
// its share of the next xy. The S-box tables give that form at once.

namespace advsim::hdcp {

namespace {

using Word = std::uint64_t;
using WordPair = Word __attribute__((vector_size(16)));

constexpr int part_bits = 28;
constexpr Word part_mask = (Word{1} << part_bits) - 1;
constexpr int y_shift = 32;
constexpr int rekeyed_bit = y_shift + 13;
constexpr int repeater_bit = 8;  // Of Bz.
constexpr int warm_up_clocks = 48;
constexpr int rekey_clocks = 56;

/// Where a bit of x or y lies in xy.
constexpr int xy_place(int bit) {
  return bit < part_bits ? bit % 7 * 4 + bit / 7 : bit - part_bits + y_shift;
}

Word to_xy(Word bits) {
  Word xy = 0;
  for (int bit = 0; bit < 2 * part_bits; ++bit) xy |= (bits >> bit & 1) << xy_place(bit);
  return xy;
}

Word from_xy(Word xy) {
  Word bits = 0;
  for (int bit = 0; bit < 2 * part_bits; ++bit) bits |= (xy >> xy_place(bit) & 1) << bit;
  return bits;
}

/// The bits of z that one S-box gives.
Word s_box(const wiring::SBoxes& boxes, int box, Word xy) {
  const Word result = boxes[box] >> (60 - 4 * (xy >> 4 * box & 0xF)) & 0xF;
  Word z = 0;
  for (int i = 0; i < 4; ++i) z |= (result >> i & 1) << (box + 7 * i);
  return z;
}

/// The next xy, before any key.
Word diffuse(Word y, Word z) {
  Word xy = 0;
  for (const wiring::Network& network : wiring::networks) {
    std::array<Word, 7> inputs{};
    Word parity = 0;
    for (int n = 0; n < 7; ++n) {
      const int bit = network.inputs[n];
      inputs[n] = (bit < wiring::z ? y >> (bit - wiring::y) : z >> (bit - wiring::z)) & 1;
      parity ^= inputs[n];
    }
    for (int n = 0; n < 7; ++n) {
      xy |= (n < 6 ? parity ^ inputs[n] : parity) << xy_place(network.first_output + 4 * n);
    }
  }
  return xy;
}

/// What Ky adds to B's next xy.
Word round_key(Word ky) {
  Word xy = 0;
  for (const wiring::Network& network : wiring::networks) {
    for (int n = 0; n < 7 && network.first_key >= 0; ++n) {
      xy |= (ky >> (network.first_key + n) & 1) << xy_place(network.first_output + 4 * n);
    }
  }
  return xy;
}

// Six products of 24 bits fill 48 bits of three words. The seventh goes above the first two.
std::array<Word, 4> spread_z(Word z, bool is_b) {
  std::array<Word, 4> words{0, 0, 0, diffuse(0, z)};
  for (int bit = 0; bit < 24; ++bit) {
    const wiring::OutputBit& output = wiring::output_bits[bit];
    const auto factor = [&](int term) { return z >> (is_b ? output.bz : output.kz)[term] & 1; };
    for (int term = 0; term < 6; ++term) words[term / 2] |= factor(term) << (term % 2 * 24 + bit);
    words[bit / 16] |= factor(6) << (48 + bit % 16);
  }
  return words;
}

struct SpreadZ {
  WordPair low;
  WordPair high;
};

struct RegisterTables {
  RegisterTables(const wiring::SBoxes& boxes, bool is_b) {
    for (int byte = 0; byte < 4; ++byte) {
      for (Word value = 0; value < 256; ++value) {
        Word z = s_box(boxes, 2 * byte, value << 8 * byte);
        if (byte < 3) z |= s_box(boxes, 2 * byte + 1, value << 8 * byte);
        const std::array<Word, 4> words = spread_z(z, is_b);
        of_x[byte][value] = {WordPair{words[0], words[1]}, WordPair{words[2], words[3]}};

        const Word y = value << 8 * byte & part_mask;
        Word rest = is_b ? 0 : round_key(y);
        for (int bit = 0; bit < 24; ++bit) {
          const wiring::OutputBit& output = wiring::output_bits[bit];
          rest |= (y >> (is_b ? output.by : output.ky) & 1) << (32 + bit);
        }
        xy_of_y[byte][value] = diffuse(y, 0);
        rest_of_y[byte][value] = rest;
      }
    }
  }

  alignas(64) std::array<std::array<SpreadZ, 256>, 4> of_x{};
  std::array<std::array<Word, 256>, 4> xy_of_y{};
  /// Its bits of the output from bit 32 up, and below them Ky's round key.
  std::array<std::array<Word, 256>, 4> rest_of_y{};
};

struct CipherTables {
  RegisterTables b{wiring::b_boxes, true};
  RegisterTables k{wiring::k_boxes, false};
};

const CipherTables& cipher_tables() {
  static const CipherTables tables;
  return tables;
}

/// A Cipher::Register while it is being clocked.
struct Running {
  explicit Running(const Cipher::Register& from)
      : xy(from.xy), z{WordPair{from.z[0], from.z[1]}, WordPair{from.z[2], from.z[3]}} {}
  Cipher::Register stopped() const { return {xy, {z.low[0], z.low[1], z.high[0], z.high[1]}}; }

  /// Clocks it with no key, and returns the old y's `rest_of_y`.
  [[gnu::always_inline]] Word clock(const RegisterTables& tables) {
    Word next = z.high[1];
    Word rest = 0;
    z = SpreadZ{};
    for (int byte = 0; byte < 4; ++byte) {
      const SpreadZ& of_x = tables.of_x[byte][xy >> 8 * byte & 0xFF];
      z.low ^= of_x.low;
      z.high ^= of_x.high;
      const Word y = xy >> (y_shift + 8 * byte) & 0xFF;
      next ^= tables.xy_of_y[byte][y];
      rest ^= tables.rest_of_y[byte][y];
    }
    xy = next;
    return rest;
  }

  Word xy;
  SpreadZ z;
};

/// Returns the output before the clock.
[[gnu::always_inline]] inline std::uint32_t clock_both(Running& b, Running& k,
                                                       const CipherTables& tables) {
  const WordPair low = b.z.low & k.z.low;
  const Word sum = low[0] ^ low[1] ^ (b.z.high & k.z.high)[0];
  const Word products = sum ^ sum >> 24 ^ low[0] >> 48 ^ low[1] >> 48 << 16;
  const Word rest = b.clock(tables.b) ^ k.clock(tables.k);
  b.xy ^= rest & part_mask;
  return static_cast<std::uint32_t>((products ^ rest >> 32) & 0xFFFFFF);
}

}  // namespace

Cipher::Result Cipher::run_block(std::uint64_t key, std::uint64_t value, bool repeater) {
  const Register loaded{to_xy(value),
                        spread_z(value >> wiring::z | Word{repeater} << repeater_bit, true)};
  b_ = loaded;
  k_ = {to_xy(key), {}};
  std::array<std::uint32_t, warm_up_clocks> unused{};
  stream(unused.data(), warm_up_clocks - 1);
  // K takes Bz, which is easier made again from the last Bx than taken out of its spread form.
  Word bz = 0;
  for (int box = 0; box < 7; ++box) bz |= s_box(wiring::b_boxes, box, b_.xy);
  stream(unused.data(), 1);

  Result result{from_xy(b_.xy)};
  k_ = {b_.xy, spread_z(bz, false)};
  b_ = loaded;
  lfsrs_ = Lfsrs(result.key);
  lfsr_lag_ = 0;
  for (int clock = 0; clock < rekey_clocks; ++clock) {
    const std::uint32_t word = clock_rekeying();
    result.m = result.m << 16 | (word & 0xFFFF);
    result.r = static_cast<std::uint16_t>(result.r << 8 | word >> 16);
  }
  return result;
}

void Cipher::stream(std::uint32_t* words, std::size_t count) {
  const CipherTables& tables = cipher_tables();
  Running b(b_);
  Running k(k_);
  for (std::size_t i = 0; i < count; ++i) words[i] = clock_both(b, k, tables);
  b_ = b.stopped();
  k_ = k.stopped();
  lfsr_lag_ += count;
}

void Cipher::rekey() {
  lfsrs_.skip(lfsr_lag_);
  lfsr_lag_ = 0;
  for (int clock = 0; clock < rekey_clocks; ++clock) clock_rekeying();
}

std::uint32_t Cipher::clock_rekeying() {
  Running b(b_);
  Running k(k_);
  const std::uint32_t word = clock_both(b, k, cipher_tables());
  k.xy = (k.xy & ~(Word{1} << rekeyed_bit)) | Word{lfsrs_.clock()} << rekeyed_bit;
  b_ = b.stopped();
  k_ = k.stopped();
  return word;
}

}  // namespace advsim::hdcp
