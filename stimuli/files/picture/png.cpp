#include "advsim/stimuli/files/picture/png.hpp"

#include <fmt/core.h>
#include <png.h>

#include <cerrno>
#include <csetjmp>
#include <fstream>
#include <new>
#include <stdexcept>
#include <system_error>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"

namespace advsim {

namespace {

/// libpng's simplified reader is not used, because it converts 16-bit files through linear light.
class PngDecoder {
 public:
  explicit PngDecoder(const std::string& path)
      : file_(path),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning)),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_read_fn(png_, this, on_read);
  }
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;

  Picture decode() {
    guarded([this] { png_read_info(png_, info_); });
    const PictureSize size = checked_picture_size(file_.path(), png_get_image_width(png_, info_),
                                                  png_get_image_height(png_, info_));
    constexpr std::size_t best_compression = 1032;  // Deflate's.
    const std::size_t stored = png_get_rowbytes(png_, info_) * size.height;
    if (file_.size() && static_cast<std::size_t>(*file_.size()) < stored / best_compression) {
      throw InputError(file_.path(), "cannot read it as PNG: the file is cut short");
    }
    constexpr std::size_t pixel_bytes = 8;  // RGBA, big-endian.
    std::vector<png_byte> bytes(size.pixels() * pixel_bytes);
    std::vector<png_bytep> rows(size.height);
    for (int row = 0; row < size.height; ++row) rows[row] = &bytes[row * pixel_bytes * size.width];
    guarded([&] {
      png_set_expand_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 0xFFFF, PNG_FILLER_AFTER);
      png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
      png_read_image(png_, rows.data());
    });
    return Picture::drawn(size, [&](int x, int row) {
      const png_byte* pixel = rows[row] + x * pixel_bytes;
      const auto part = [pixel](int i) { return (pixel[2 * i] << 8 | pixel[2 * i + 1]) / 65535.0; };
      return YCbCr::from_rgb(part(0) * part(3), part(1) * part(3), part(2) * part(3));
    });
  }

 private:
  /// libpng leaves by longjmp, so `calls` must hold nothing that has a destructor.
  template <class Calls>
  void guarded(Calls calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      throw InputError(file_.path(), "cannot read it as PNG: " + error_);
    }
    calls();
  }

  static void on_error(png_structp png, png_const_charp message) {
    static_cast<PngDecoder*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }
  static void on_warning(png_structp, png_const_charp) {}
  static void on_read(png_structp png, png_bytep bytes, std::size_t size) {
    InputFile& file = static_cast<PngDecoder*>(png_get_io_ptr(png))->file_;
    if (file.read(bytes, size) == size) return;
    png_error(png, file.error().empty() ? "the file is cut short" : file.error().c_str());
  }

  InputFile file_;
  std::string error_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

Picture read_png(const std::string& path) { return PngDecoder(path).decode(); }

void write_png(const std::string& path, int width, int height,
               const std::vector<std::uint8_t>& rgb) {
  if (width < 1 || height < 1 || rgb.size() != 3 * PictureSize{width, height}.pixels()) {
    throw std::invalid_argument(
        fmt::format("{}: {} bytes are no {}x{} RGB picture", path, rgb.size(), width, height));
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = width;
  image.height = height;
  image.flags = PNG_IMAGE_FLAG_FAST;
  image.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::vector<char> bytes(size);
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, rgb.data(), 0, nullptr) == 0) {
    throw std::runtime_error(fmt::format("{}: cannot encode: {}", path, image.message));
  }
  std::ofstream file(path, std::ios::binary);
  if (file) file.write(bytes.data(), static_cast<std::streamsize>(size));
  if (file) file.close();
  if (!file) throw std::system_error(errno, std::generic_category(), path + ": cannot write");
}

}  // namespace advsim
