#pragma once

#include <fstream>
#include <string>

#include "advsim/models/protocols/hdmi/tmds_run.hpp"

namespace advsim {

/// Saves runs as a .tmds file, which keeps neither their clock nor any gaps between them.
/// Every member throws std::system_error if the file cannot be written.
class TmdsWriter {
 public:
  explicit TmdsWriter(std::string path);

  void write(const TmdsRun& run);
  /// Until this has returned, the last words may not have reached the file.
  void close();

 private:
  void check() const;

  std::string path_;
  std::ofstream file_;
};

}  // namespace advsim
