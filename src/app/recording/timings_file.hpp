#pragma once

#include "app/recording/frame_record.hpp"
#include "core/output_file.hpp"

namespace froblins::app {

inline constexpr std::array<std::string_view, 7> kCameraHeadings = {"camera_x", "camera_y", "camera_z", "target_x",
                                                                    "target_y", "target_z", "fov"};

/// The CSV file of --timings: a header, then a row a frame. Its columns are the same in every run.
class TimingsFile {
public:
    explicit TimingsFile(const Path& path);

    void add(const FrameRecord& frame);
    void commit() { file_.commit(); }
    void checkNotAnInput() const { file_.checkNotAnInput(); }

private:
    OutputFile file_;
    std::uint64_t rows_ = 0;
    double originMs_ = 0.0;
};

} // namespace froblins::app
