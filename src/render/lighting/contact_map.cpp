#include "render/lighting/contact_map.hpp"

#include "render_shaders.hpp"
#include "shaders/render/lighting/contact.h"

namespace froblins::render {
namespace {

constexpr ByQuality<std::uint32_t> kContactSides = {320, 448, 576, 2048};

gpu::GraphicsSpec splatSpec(const gpu::Shader& vertex, const gpu::Shader& fragment, const gpu::Image& map) {
    return {.shaders = {&vertex, &fragment},
            .targets = {{map.format()}},
            .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
            .blend = gpu::Blend::Screen};
}

} // namespace

shared::FrameUniforms withContactWindow(shared::FrameUniforms uniforms, const content::Heightfield& terrain) {
    const vec2 below(uniforms.eye.x, uniforms.eye.z);
    const vec2 ahead = -vec2(uniforms.viewFromWorld[0][2], uniforms.viewFromWorld[2][2]);
    const float height = std::max(uniforms.eye.y - terrain.heightAt(below), 0.0F);
    uniforms.contactCentre = below + ahead * (2.5F + 1.3F * height);
    uniforms.contactKnee = 7.0F + 0.9F * height;
    return uniforms;
}

gpu::ImageSpec ContactMap::specFor(const Settings& settings) {
    return {.size = uvec2(pick(kContactSides, settings.worldDetail)),
            .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT};
}

void ContactMap::fit(gpu::Device& device, const Settings& settings) {
    if (const gpu::ImageSpec spec = specFor(settings); image_.size() != spec.size) {
        device.waitIdle();
        image_ = {};
        image_ = {device, "contact map", spec};
    }
}

void ContactMap::record(gpu::Commands& commands, const FrameContext& context, std::span<const ContactBodies> bodies,
                        std::span<const LocalLight> lights) const {
    namespace code = shaders::render;
    commands.beginPass("contact");
    commands.beginRendering({{.image = &image_, .load = gpu::Load::Clear}});
    const bool occludes = context.settings.ambientOcclusion && context.settings.view != View::Cracks;
    for (const ContactBodies& kind : bodies.first(occludes ? bodies.size() : 0)) {
        gpu::GraphicsSpec spec = splatSpec(code::body_contact_vert, code::body_contact_frag, image_);
        spec.constants = kind.context.constants;
        kind.context.bind(commands, spec, {kind.lists, gpu::sampled(kind.pictures.layers, gpu::Filter::Bilinear)});
        commands.push(shared::BodyContactParameters{kind.pictures.reach, kind.leastPixels});
        commands.drawIndirect(kind.draw);
    }

    gpu::GraphicsSpec spec = splatSpec(code::local_light_vert, code::local_light_frag, image_);
    spec.streams = {{sizeof(LocalLight),
                     true,
                     {{VK_FORMAT_R32G32B32A32_SFLOAT, 0}, {VK_FORMAT_R32G32B32_SFLOAT, offsetof(LocalLight, power)}}}};
    commands.bind(spec, {}, context.frameSet);
    if (!lights.empty()) {
        commands.bindVertices(0, commands.stage(gpu::bytesOf(lights)));
        commands.draw(4, count32(lights));
    }
    commands.endRendering();
    commands.transition(image_, gpu::kShaderRead);
}

} // namespace froblins::render
