#include "advsim/stimuli/hdmi/tmds/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);

constexpr std::size_t word_bytes = sizeof(std::uint32_t);
constexpr std::size_t shortest_read = 32'768;

}  // namespace

TmdsCapture::TmdsCapture(const std::string& path, bool loop) : file_(path), loop_(loop) {
  constexpr std::string_view xz_magic(
      "\xFD"
      "7zXZ\0",
      6);
  std::string head(xz_magic.size(), ' ');
  file_.read(head.data(), head.size());
  file_.seek(0);
  if (head == xz_magic || lower_case_extension(path) == ".xz") {
    throw InputError(path, "is compressed: unpack it first, with xz -dk");
  }
  if (file_.size().value_or(0) % word_bytes != 0) {
    throw InputError(path, fmt::format("has {} bytes, but a .tmds file has 4 for each clock: it is "
                                       "cut short, or in another format",
                                       *file_.size()));
  }
  if (loop) file_.require_loopable();
}

void TmdsCapture::read(std::vector<std::uint32_t>& words, std::size_t count) {
  const std::size_t first = words.size();
  std::size_t filled = first;
  words.resize(first + count);
  while (damage_.empty()) {
    const std::size_t bytes =
        file_.read(words.data() + filled, (words.size() - filled) * word_bytes);
    filled += bytes / word_bytes;
    if (bytes % word_bytes != 0) damage_ = "it ends within a word";
    if (!file_.error().empty()) damage_ = "cannot read: " + file_.error();
    if (filled == words.size() || !loop_ || file_.position() == 0) break;
    file_.seek(0);
  }
  words.resize(filled);
  // No wire carries the top two bits.
  std::for_each(words.begin() + first, words.end(),
                [](std::uint32_t& word) { word &= 0x3FFFFFFF; });
}

void TmdsCapture::append(std::vector<std::uint32_t>& words, std::size_t count) {
  const std::size_t before = words.size();
  const auto missing = [&] { return before + count - words.size(); };
  const auto take_spare = [&] {
    const std::size_t taken = std::min(missing(), spare_.size() - spare_used_);
    words.insert(words.end(), spare_.data() + spare_used_, spare_.data() + spare_used_ + taken);
    spare_used_ += taken;
  };
  take_spare();
  if (missing() >= shortest_read) {
    read(words, missing());
  } else if (missing() != 0) {
    spare_.clear();
    spare_used_ = 0;
    read(spare_, shortest_read);
    take_spare();
  }
  given_ += static_cast<std::int64_t>(words.size() - before);
}

void TmdsCapture::skip_to(std::int64_t index) {
  std::vector<std::uint32_t> dropped;
  while (given_ < index) {
    dropped.clear();
    append(dropped, std::min<std::size_t>(index - given_, 16'384));
    if (dropped.empty()) return;
  }
}

}  // namespace advsim
