#include "advsim/stimuli/hdmi/tmds/writer.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

namespace advsim {

TmdsWriter::TmdsWriter(std::string path) : path_(std::move(path)), file_(path_, std::ios::binary) {
  check();
}

void TmdsWriter::write(const TmdsRun& run) {
  file_.write(reinterpret_cast<const char*>(run.words.data()),
              static_cast<std::streamsize>(run.words.size() * sizeof run.words[0]));
  check();
}

void TmdsWriter::close() {
  file_.close();
  check();
}

void TmdsWriter::check() const {
  if (!file_) throw std::system_error(errno, std::generic_category(), path_ + ": cannot write");
}

}  // namespace advsim
