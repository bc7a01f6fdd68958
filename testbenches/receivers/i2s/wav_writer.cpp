#include "advsim/testbenches/receivers/i2s/wav_writer.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include <filesystem>
#include <stdexcept>
#include <utility>

namespace advsim {

namespace {

constexpr std::int64_t most_wav_samples = 4'000'000'000 / 3;

std::runtime_error write_error(const std::string& path, const char* cause) {
  return std::runtime_error(fmt::format("{}: cannot write: {}", path, cause));
}

}  // namespace

struct WavWriter::Handle {
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file{nullptr, sf_close};
};

WavWriter::WavWriter(std::string path) : path_(std::move(path)) {}
WavWriter::~WavWriter() = default;
WavWriter::WavWriter(WavWriter&&) noexcept = default;
WavWriter& WavWriter::operator=(WavWriter&&) noexcept = default;

void WavWriter::write(const AudioBlock& block) {
  if (block.samples.empty()) return;
  if (!handle_ || block.sample_rate != files_.back().sample_rate ||
      block.channels != files_.back().channels ||
      files_.back().frames * block.channels >= most_wav_samples) {
    open(block);
  }
  const auto count = static_cast<sf_count_t>(block.samples.size());
  if (sf_write_int(handle_->file.get(), block.samples.data(), count) != count) {
    throw write_error(files_.back().path, sf_strerror(handle_->file.get()));
  }
  files_.back().frames += count / block.channels;
}

void WavWriter::open(const AudioBlock& block) {
  close();
  std::filesystem::path path = path_;
  if (!files_.empty()) {
    path.replace_filename(
        fmt::format("{}-{}{}", path.stem().string(), files_.size() + 1, path.extension().string()));
  }
  SF_INFO info{};
  info.samplerate = block.sample_rate;
  info.channels = block.channels;
  info.format = SF_FORMAT_WAV | SF_FORMAT_PCM_24;
  auto handle = std::make_unique<Handle>();
  handle->file.reset(sf_open(path.c_str(), SFM_WRITE, &info));
  if (!handle->file) throw write_error(path.string(), sf_strerror(nullptr));
  handle_ = std::move(handle);
  files_.push_back({path.string(), block.time, block.sample_rate, block.channels, 0});
}

void WavWriter::close() {
  if (!handle_) return;
  const int error = sf_close(std::exchange(handle_, nullptr)->file.release());
  if (error != 0) throw write_error(files_.back().path, sf_error_number(error));
}

}  // namespace advsim
