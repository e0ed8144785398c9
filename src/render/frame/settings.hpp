#pragma once

#include <cstdint>

namespace froblins::render {

enum class TessMode : std::uint32_t { Off, Fixed, Budget, Adaptive, Instanced };
enum class LodMode : std::uint32_t { Auto, Near, Mid, Far, Impostor };
enum class Skinning : std::uint32_t { SinglePass, Prepass, Compressed };
enum class Culling : std::uint32_t { Off, Frustum, Occlusion };
enum class Raster : std::uint32_t { Hybrid, Hardware };
enum class Seams : std::uint32_t { Raw, Averaged, Exact };
enum class View : std::uint32_t { Shaded, Lod, Wireframe, Normals, Cracks, Field, Density, Bins, HiZ, Cascades, Sun };
enum class Quality : std::uint32_t { Low, Medium, High, Ultra };

/// Whether the view lays a picture of the simulation over the ground.
constexpr bool isGroundOverlay(View view) {
    return view == View::Field || view == View::Density || view == View::Bins;
}

/// How a frame is drawn. Any member may change from one frame to the next. The defaults are the `high` preset.
struct Settings {
    TessMode tess = TessMode::Adaptive;
    std::uint32_t tessLevel = 17;           ///< 1 to 32: the level of Fixed, the ceiling of the others
    std::uint32_t budgetCharacters = 1;     ///< M in Budget's clamp(M * tessLevel / N, 1, tessLevel)
    std::uint32_t triangleBudget = 3000000; ///< For Adaptive and Instanced on the near LOD, and again for mid
    float tessPixels = 3.55F;               ///< The edge length on screen that Adaptive and Instanced aim for
    LodMode lod = LodMode::Auto;
    float lodDetail = 1.0F; ///< Scales a character's size on screen before its LOD is picked
    Skinning skinning = Skinning::Compressed;
    Culling culling = Culling::Occlusion;
    Raster raster = Raster::Hybrid;
    Seams seams = Seams::Exact;
    bool displacementMips = true;
    View view = View::Shaded;

    bool shadows = true;
    bool ambientOcclusion = true;
    std::uint32_t msaa = 4; ///< 1 or 4
    bool bloom = true;
    float renderScale = 1.0F;            ///< 0.25 to 1: the scene's resolution, relative to the output's
    Quality worldDetail = Quality::High; ///< Terrain, props, shadow maps and their filter

    bool operator==(const Settings&) const = default;
};

/// The settings that a quality preset stands for.
Settings presetSettings(Quality quality);

} // namespace froblins::render
