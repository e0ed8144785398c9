#pragma once

#include "app/film/frame_sink.hpp"

namespace froblins::app {

/// A PNG file for each frame, numbered from 0.
class NumberedPictures final : public FrameSink {
public:
    /// The file's name has one %d or %04d, as in frames/%04d.png. Its folder is made if need be. Throws InputError.
    explicit NumberedPictures(const Path& pattern);

    void prepare(std::optional<std::uint32_t> frames) override;
    void add(const content::ColorImage& frame) override;
    void finish() override;

private:
    Path pathOf(std::uint64_t frame) const;

    Path folder_;
    std::string prefix_;
    std::size_t digits_ = 0;
    std::string suffix_;
    std::uint64_t count_ = 0;
};

} // namespace froblins::app
