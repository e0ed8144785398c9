#include "render/characters/characters.hpp"

namespace froblins::render {

struct Characters::Passes {};
Characters::Characters(gpu::Device&, const content::Character&) {}
Characters::~Characters() = default;
void Characters::prepare(gpu::Commands&, const PassContext&) {}
void Characters::drawShadows(gpu::Commands&, const PassContext&, std::uint32_t) {}
void Characters::cullOccluded(gpu::Commands&, const PassContext&, const gpu::Image&) {}
void Characters::draw(gpu::Commands&, const PassContext&) {}
void Characters::showCracks(gpu::Commands&, const PassContext&, const gpu::Image&) {}
void Characters::showHiZ(gpu::Commands&, const gpu::Image&) {}
void Characters::readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) const {
    (void)commands;
    receiver({});
}

} // namespace froblins::render
