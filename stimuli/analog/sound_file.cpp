#include "advsim/stimuli/analog/sound_file.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <cstdio>
#include <limits>
#include <utility>
#include <vector>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

/// libsndfile reads through our InputFile, which lets it go back over a pipe's header, and lets a
/// copy open a file that has since been renamed.
struct SoundFile::Decoder {
  explicit Decoder(InputFile input) : file(std::move(input)) {
    SF_VIRTUAL_IO io{length, seek, read_bytes, nullptr, tell};
    file.seek(0);
    sound = sf_open_virtual(&io, SFM_READ, &info, &file);
    if (sound == nullptr) {
      throw InputError(file.path(),
                       fmt::format("cannot read it as WAV or FLAC: {}", sf_strerror(nullptr)));
    }
  }
  ~Decoder() { sf_close(sound); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  std::size_t read(float* volts, std::size_t count) {
    if (info.channels > 1) frames.resize(count * info.channels);
    const sf_count_t done = sf_readf_float(sound, info.channels > 1 ? frames.data() : volts,
                                           static_cast<sf_count_t>(count));
    if (info.channels > 1) {
      for (sf_count_t i = 0; i < done; ++i) volts[i] = frames[i * info.channels];
    }
    position += done;
    return static_cast<std::size_t>(done);
  }

  /// FLAC that was written to a pipe may not be seekable; then the samples are read and dropped.
  static std::shared_ptr<Decoder> opened_at(const InputFile& file, sf_count_t target) {
    auto decoder = std::make_shared<Decoder>(file);
    if (sf_seek(decoder->sound, target, SEEK_SET) == target) {
      decoder->position = target;
      return decoder;
    }
    decoder = std::make_shared<Decoder>(file);
    std::vector<float> dropped(4096);
    while (decoder->position < target) {
      const auto count = std::min<std::size_t>(dropped.size(), target - decoder->position);
      if (decoder->read(dropped.data(), count) == 0) break;
    }
    return decoder;
  }

  static InputFile& input(void* user) { return *static_cast<InputFile*>(user); }
  static sf_count_t length(void* user) {
    return input(user).size().value_or(std::numeric_limits<sf_count_t>::max() / 2);
  }
  static sf_count_t tell(void* user) { return input(user).position(); }
  static sf_count_t seek(sf_count_t offset, int whence, void* user) {
    if (whence != SEEK_SET) offset += whence == SEEK_CUR ? tell(user) : length(user);
    input(user).seek(offset);
    return offset;
  }
  static sf_count_t read_bytes(void* bytes, sf_count_t size, void* user) {
    return static_cast<sf_count_t>(input(user).read(bytes, size));
  }

  InputFile file;
  SF_INFO info{};
  SNDFILE* sound = nullptr;
  sf_count_t position = 0;
  std::vector<float> frames;
};

SoundFile::SoundFile(const InputFile& file) : decoder_(std::make_shared<Decoder>(file)) {}

SoundFile::SoundFile(const SoundFile& other)
    : decoder_(other.decoder_->file.size()
                   ? Decoder::opened_at(other.decoder_->file, other.decoder_->position)
                   : other.decoder_),
      damage_(other.damage_) {}

SoundFile& SoundFile::operator=(const SoundFile& other) {
  if (this != &other) *this = SoundFile(other);
  return *this;
}

int SoundFile::header_rate() const { return decoder_->info.samplerate; }

void SoundFile::rewind() { decoder_ = std::make_shared<Decoder>(decoder_->file); }

std::size_t SoundFile::read(float* volts, std::size_t count) {
  const std::size_t done = decoder_->read(volts, count);
  if (!decoder_->file.error().empty()) {
    damage_ = "cannot read: " + decoder_->file.error();
  } else if (sf_error(decoder_->sound) != SF_ERR_NO_ERROR) {
    damage_ = sf_strerror(decoder_->sound);
  } else if (done < count && decoder_->file.size() && decoder_->info.frames != SF_COUNT_MAX &&
             decoder_->position < decoder_->info.frames) {
    damage_ = fmt::format("the file is cut short of its {} samples", decoder_->info.frames);
  }
  return done;
}

}  // namespace advsim
