#pragma once

#include "render/lighting/local_lights.hpp"
#include "render/models/character_context.hpp"
#include "render/models/contact_pictures.hpp"

namespace froblins::render {

/// Centres the contact map ahead of the eye, in uniforms that already have the camera's.
shared::FrameUniforms withContactWindow(shared::FrameUniforms uniforms, const content::Heightfield& terrain);

/// The characters of one kind that occlude the ground.
struct ContactBodies {
    const CharacterContext& context;
    const ContactPictures& pictures;
    gpu::BufferRange lists; ///< The frustum's
    gpu::BufferRange draw;  ///< Of four vertices for each mesh
    float leastPixels;      ///< The height at which a mesh becomes an impostor
};

/// Ambient occlusion and local lights, as shaders/render/lighting/contact_map.glsl reads them.
class ContactMap {
public:
    static gpu::ImageSpec specFor(const Settings& settings);

    /// A change waits for the device.
    void fit(gpu::Device& device, const Settings& settings);

    /// Call it outside any rendering. Leaves image() ready for shaders.
    void record(gpu::Commands& commands, const FrameContext& context, std::span<const ContactBodies> bodies,
                std::span<const LocalLight> lights) const;

    const gpu::Image& image() const { return image_; }

private:
    gpu::Image image_;
};

} // namespace froblins::render
