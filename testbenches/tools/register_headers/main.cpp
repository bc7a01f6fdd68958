// Writes one chip's C register header, for the build.

#include <cstdio>
#include <exception>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "advsim/testbenches/tools/register_headers/header.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("Usage: advsim_write_register_header CHIP FILE\n", stderr);
    return 2;
  }
  try {
    const std::string text = advsim::c_register_header(argv[1]);
    const std::filesystem::path path = std::filesystem::absolute(argv[2]);
    const std::string draft = path.string() + ".part";
    std::filesystem::create_directories(path.parent_path());
    std::ofstream file(draft);
    file << text;
    file.close();
    if (!file) {
      std::filesystem::remove(draft);
      throw std::runtime_error("cannot write " + path.string());
    }
    std::filesystem::rename(draft, path);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "advsim_write_register_header: %s\n", error.what());
    return 2;
  }
}
