#include "content/images/tiff_file.hpp"

#include <array>
#include <cstdio>
#include <memory>

#include "content/images/decoders.hpp"
#include "core/text.hpp"

namespace froblins::content {

TiffFile::TiffFile(const ImageFile& file) : file_(file) {
    const auto keepError = [](TIFF*, void* self, const char*, const char* format, va_list arguments) {
        std::array<char, 256> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        static_cast<TiffFile*>(self)->error_ = trimmed(text.data() + (text[0] == ':' ? 1 : 0));
        return 1;
    };
    const auto ignoreWarning = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keepError, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), ignoreWarning, nullptr);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), kMaxRasterBytes);

    const auto read = [](thandle_t handle, void* data, tmsize_t size) -> tmsize_t {
        auto& self = *static_cast<TiffFile*>(handle);
        const std::string_view bytes = self.file_.bytes;
        const std::size_t count =
            self.position_ < bytes.size() ? bytes.copy(static_cast<char*>(data), size, self.position_) : 0;
        self.position_ += count;
        return static_cast<tmsize_t>(count);
    };
    const auto write = [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; };
    const auto seek = [](thandle_t handle, toff_t offset, int from) -> toff_t {
        auto& self = *static_cast<TiffFile*>(handle);
        self.position_ = offset + (from == SEEK_CUR ? self.position_ : from == SEEK_END ? self.file_.bytes.size() : 0);
        return self.position_;
    };
    const auto close = [](thandle_t) { return 0; };
    const auto size = [](thandle_t handle) -> toff_t { return static_cast<TiffFile*>(handle)->file_.bytes.size(); };
    // As a mapped file, whose strips libtiff checks against its size before it allocates for them.
    const auto map = [](thandle_t handle, void** data, toff_t* length) {
        const std::string_view bytes = static_cast<TiffFile*>(handle)->file_.bytes;
        *data = const_cast<char*>(bytes.data());
        *length = bytes.size();
        return 1;
    };
    const auto unmap = [](thandle_t, void*, toff_t) {};
    tiff_ = TIFFClientOpenExt("", "r", this, read, write, seek, close, size, map, unmap, options.get());
    if (tiff_ == nullptr) {
        fail();
    }
}

TiffFile::~TiffFile() {
    TIFFClose(tiff_);
}

std::optional<double> TiffFile::noData() const {
    const TIFFField* field = TIFFFindField(tiff_, TIFFTAG_GDAL_NODATA, TIFF_ASCII);
    if (field == nullptr) {
        return std::nullopt;
    }
    // A libtiff that does not know the tag gives it with a count; one that does, as a C string.
    const char* text = nullptr;
    if (TIFFFieldPassCount(field) == 0) {
        return TIFFGetField(tiff_, TIFFTAG_GDAL_NODATA, &text) != 0 ? parseDecimal(trimmed(text)) : std::nullopt;
    }
    std::uint32_t count = 0;
    if (TIFFGetField(tiff_, TIFFTAG_GDAL_NODATA, &count, &text) == 0 || text == nullptr) {
        return std::nullopt;
    }
    const std::string_view padded(text, count);
    return parseDecimal(trimmed(padded.substr(0, padded.find('\0'))));
}

void TiffFile::fail() const {
    refuseDamagedImage(file_, error_);
}

} // namespace froblins::content
