#pragma once

#include "content/world.hpp"
#include "shaders/render/frame/frame.h"

namespace froblins::render {

/// The sky and haze that go with a world's sun and backdrop.
shared::Atmosphere atmosphereOf(const content::World& world);

/// The part of the frame's uniforms that never changes.
shared::FrameUniforms worldUniforms(const content::World& world, const content::Heightfield& terrain,
                                    const shared::Atmosphere& air);

} // namespace froblins::render
