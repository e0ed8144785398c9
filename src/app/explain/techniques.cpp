#include "app/explain/techniques.hpp"

#include <array>

#include "core/error.hpp"

namespace froblins::app {
namespace {

using namespace papers;

struct Row {
    std::string_view name;
    std::string_view value; ///< Empty for any
    std::string_view source;
    std::string_view sentence;
};

constexpr auto kRows = std::to_array<Row>({
    {"tess", "off", kCrowds, "Near characters are their bare control cages, so warts and wrinkles leave the outline."},
    {"tess", "fixed", kCrowds,
     "The tessellator cuts every patch of every near character to the same level, however small it is on screen."},
    {"tess", "budget", kTessellation,
     "All near characters share one level, which falls as more of them come into view."},
    {"tess", "adaptive", kInstancing,
     "Each edge is cut by its size on screen, its relief and its nearness to the outline, within a triangle budget."},
    {"tess", "instanced", kInstancing,
     "Patches are drawn as instances of pre-cut patterns, with no tessellation shaders, and morph from one pattern to "
     "the next."},
    {"tess-level", "", kCrowds,
     "The most segments that an edge of the cage is cut into; triangles grow with its square."},
    {"tess-pixels", "", kInstancing, "Edges are cut until their segments are about this many pixels long."},
    {"triangle-budget", "", kOwn,
     "All tessellation factors are scaled down together until the near characters fit in this many triangles."},
    {"budget-characters", "", kTessellation,
     "Up to this many near characters get the full level, and more than that share it."},
    {"skinning", "single-pass", kTessellation,
     "Bones are applied in the evaluation shader, so the work is repeated for every tessellated vertex."},
    {"skinning", "prepass", kTessellation,
     "A compute pass skins each vertex of the cage once, and tessellation reads the result at full precision."},
    {"skinning", "compressed", kTessellation,
     "The pre-pass packs each skinned vertex into 128 bits, which saves bandwidth."},
    {"seams", "raw", kTessellation,
     "The displacement map is read as it was made, so the two sides of a UV border can part. The cracks view shows "
     "where."},
    {"seams", "averaged", kTessellation,
     "Texels on the two sides of each UV border are averaged, which narrows the cracks."},
    {"seams", "exact", kOwn,
     "Each shared edge reads the map from one side alone, so both sides get the same bits and no crack can open."},
    {"displacement-mips", "off", kAliasing,
     "Vertices sample the finest displacement, so the surface swims as they slide over it."},
    {"displacement-mips", "on", kAliasing,
     "Each edge samples the mip level that matches its factor, so the surface holds still as the factor changes."},
    {"lod", "auto", kCrowds,
     "Each character gets the cheapest level of detail whose error on screen is too small to see."},
    {"lod", "near", kCrowds, "Everyone is a tessellated cage, nearest first, as far as there is room."},
    {"lod", "mid", kCrowds, "Everyone is the control cage, with no tessellation."},
    {"lod", "far", kCrowds, "Everyone is a simplified mesh."},
    {"lod", "impostor", kOwn, "Everyone is one quad with a baked picture, or a single point."},
    {"lod-detail", "", kCrowds,
     "Characters count as this many times their size on screen when their level of detail is picked."},
    {"culling", "off", kCrowds, "Every character is drawn, even those behind the camera. The picture stays the same."},
    {"culling", "frustum", kCrowds,
     "Characters outside the view are skipped, but those hidden within it are still drawn."},
    {"culling", "occlusion", kCrowds,
     "Characters behind the scenery or each other are skipped too, by a test against a pyramid of depths."},
    {"raster", "hybrid", kOwn,
     "Small triangles are rasterised in compute into a visibility buffer, and each of their pixels is shaded once."},
    {"raster", "hardware", kOwn,
     "The graphics pipeline draws every triangle, and shades a whole block of pixels for the smallest."},
    {"view", "shaded", kCrowds, "The finished picture: a baked light map, with shadow maps for what moves."},
    {"view", "lod", kCrowds, "Each character has the colour of the level of detail that the GPU picked for it."},
    {"view", "wireframe", kCrowds, "The triangles as they are drawn, after tessellation."},
    {"view", "normals", kCrowds, "The normal map gives the shading normal at every level of detail, displaced or not."},
    {"view", "cracks", kTessellation,
     "A closed surface has as many back faces as front faces behind each pixel, so any other count is a crack."},
    {"view", "field", kCrowds, "The travel time to a goal, from the eikonal equation. Agents walk down its gradient."},
    {"view", "density", kCrowds,
     "Slow crowds and hazards raise the cost of the ground, and the routes bend around them."},
    {"view", "bins", kCrowds, "Agents are sorted into bins, so each looks for its neighbours in only a few."},
    {"view", "hiz", kCrowds,
     "Each level of the Hi-Z pyramid keeps the farthest depth of four cells of the level before."},
    {"view", "cascades", kCrowds, "The crowd casts into cascaded shadow maps, which are finest near the eye."},
    {"view", "sun", kCrowds,
     "The light map knows where the terrain already hides the sun, so no shadow is cast twice."},
    {"shadows", "off", kCrowds, "Characters and props cast no shadows; only the baked shade of the terrain is left."},
    {"shadows", "on", kCrowds, "Characters and props are drawn again from the sun, into cascaded shadow maps."},
    {"ambient-occlusion", "off", kOwn, "Bodies no longer darken the ground under them, so they seem to float."},
    {"ambient-occlusion", "on", kOwn,
     "Bodies darken the ground under them and each other, through a map drawn from above."},
    {"bloom", "off", kOwn, "Bright things no longer spread their light."},
    {"bloom", "on", kOwn, "A pyramid of blurs spreads a glow around bright things."},
    {"msaa", "1", kOwn, "One sample a pixel, so edges are jagged."},
    {"msaa", "4", kOwn, "Four samples a pixel smooth the edges, in both rasterisers."},
    {"render-scale", "", kOwn, "The scene is drawn at this share of the width and height, and then scaled up."},
    {"world-detail", "", kOwn, "The detail of the terrain, the grass, the props, the effects and the shadow maps."},
    {"vsync", "off", kOwn, "Frames are shown as soon as they are drawn, so the frame time is the real cost."},
    {"vsync", "on", kOwn, "Frames wait for the display, so the frame time cannot fall below its refresh."},
    {"split", "on", kCrowds,
     "Near characters are their bare cages left of the line, and tessellated and displaced right of it."},
    {"split", "off", kCrowds, "The whole picture is drawn with the same tessellation."},
    {"quality", "", kOwn,
     "A preset of the triangle budget, the levels of detail, anti-aliasing, bloom and the detail of the world."},
});

} // namespace

Explanation explain(std::string_view name, std::string_view value) {
    for (const Row& row : kRows) {
        if (row.name == name && (row.value.empty() || row.value == value)) {
            return {row.sentence, row.source};
        }
    }
    throw Error("there is no explanation of {}={}", name, value);
}

} // namespace froblins::app
