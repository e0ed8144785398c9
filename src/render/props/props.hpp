#pragma once

#include "render/pass_context.hpp"
#include "render/props/models.hpp"
#include "render/props/prop_streams.hpp"
#include "render/world/ground.hpp"
#include "render/world/horizon.hpp"

namespace froblins::render {

/// Draws a world's props and walls: culled for each view, and instanced by model and LOD.
class Props {
public:
    Props(gpu::Device& device, const Ground& ground, const content::World& world);

    /// Replaces the props; the walls stay.
    void place(std::span<const content::Prop> props);

    /// Holds all of them.
    const Box& bounds() const { return bounds_; }

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const PassContext& context, const Horizon& horizon);

    /// Draws into the open shadow pass. A `lasting` map is kept between frames, so it depends on neither the camera
    /// nor the gold delivered.
    void drawShadows(gpu::Commands& commands, const PassContext& context, const ShadowCascade& cascade, bool lasting);

private:
    struct Range {
        std::uint32_t firstIndex = 0;
        std::uint32_t indexCount = 0;
        std::int32_t firstVertex = 0;
    };

    struct Model {
        std::array<Range, kPropLods> lods;
        Box box;
    };

    struct Placed {
        PropInstance instance;
        vec3 centre{};
        float radius = 0.0F;
        std::uint32_t model = 0;
        bool grows = false;
    };

    /// A LOD, or kPropLods to leave it out.
    using LodChooser = std::function<int(const Placed&)>;

    using Batches = std::array<std::vector<std::vector<PropInstance>>, kPropLods>; ///< By LOD and model

    void add(std::uint32_t model, const PropInstance& instance, bool grows = false);
    static int lodInView(const PassContext& context, const Placed& placed);
    float heapGrowth(const Frame& frame) const;
    Batches select(std::span<const vec4> planes, const LodChooser& lodOf, float growth) const;
    void drawLod(gpu::Commands& commands, const Batches& batches, int lod) const;
    void bind(gpu::Commands& commands, const PassContext& context, bool small);

    const Ground& ground_;
    std::vector<Model> models_; ///< Each kind's variants in turn, then the walls
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
    std::vector<Placed> placed_;
    Box bounds_;
    std::uint32_t heaps_ = 0;
};

} // namespace froblins::render
