#pragma once

#include <tiffio.h>

#include <string>

#include "content/images/raster.hpp"

namespace froblins::content {

/// Opens a TIFF in memory for libtiff, and keeps libtiff's messages off standard error. Throws InputError.
class TiffFile {
public:
    explicit TiffFile(const ImageFile& file);
    ~TiffFile();
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* handle() const { return tiff_; }

    /// A tag with one value, which must be of type T; else the format's default; else `fallback`.
    template <typename T>
    T tag(std::uint32_t id, T fallback = {}) const {
        TIFFGetFieldDefaulted(tiff_, id, &fallback);
        return fallback;
    }

    /// The GDAL_NODATA tag of a GeoTIFF.
    std::optional<double> noData() const;

    /// Throws with libtiff's latest complaint.
    [[noreturn]] void fail() const;

private:
    ImageFile file_;
    std::uint64_t position_ = 0;
    std::string error_ = "its pixels cannot be decoded";
    TIFF* tiff_ = nullptr;
};

} // namespace froblins::content
