#include "app/explain/guide_stops.hpp"

#include <array>

#include "app/explain/techniques.hpp"

namespace froblins::app {
namespace {

using Staging = GuideStop::Staging;

constexpr auto kStops = std::to_array<GuideStop>({
    {.title = "Finding the way",
     .text = "The GPU solves the eikonal equation for the travel time from every cell to each goal, and keeps solving "
             "it as the world changes. An agent plans no path: it walks down the gradient. Press P and click to drop "
             "poison, and the bands bend around it.",
     .source = papers::kCrowds,
     .camera = "overview",
     .settings = "view=field"},
    {.title = "Crowds cost time",
     .text = "Ground under slow bodies costs more to cross, and so do ghosts and poison. That cost goes back into the "
             "solver, so a jam sends newcomers another way.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "view=density",
     .staging = Staging::Above},
    {.title = "Bins and avoidance",
     .text = "A counting sort puts the agents into bins. Each one reads the few bins ahead of it, tries a fan of "
             "directions against its neighbours there, and takes the best.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "view=bins",
     .staging = Staging::Above},
    {.title = "Levels of detail",
     .text = "A compute pass picks a level of detail for each character, and stream compaction makes a list for each "
             "level. Indirect draws take their counts from the lists, so the CPU never learns them.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "view=lod,lod-detail=1"},
    {.title = "Frustum and occlusion culling",
     .text = "Culling is frozen on the view in the inset, and you see it from outside. Only the green characters are "
             "drawn there. The red ones are within its frustum, but hidden by the scenery or by each other.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "culling=occlusion",
     .staging = Staging::Frozen},
    {.title = "The Hi-Z pyramid",
     .text = "Each level keeps the farthest depth of the cells under it. A few cells of the right level cover a "
             "character, and if all are nearer than it is, it cannot show.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "view=hiz,culling=occlusion"},
    {.title = "Tessellation and displacement",
     .text = "Left of the line is the control cage, which is all that is stored and animated. Right of it, the "
             "tessellator cuts each triangle finer, and a displacement map restores the sculpt. Watch the outline.",
     .source = papers::kTessellation,
     .camera = "portrait",
     .settings = "tess=adaptive",
     .staging = Staging::Split},
    {.title = "One level for the crowd",
     .text = "In 2008 a draw had one tessellation level. To keep the frame time steady, that level falls as more "
             "characters come near.",
     .source = papers::kTessellation,
     .camera = "portrait",
     .settings = "view=wireframe,tess=budget,tess-level=3,budget-characters=8",
     .staging = Staging::Split},
    {.title = "A factor for each edge",
     .text = "Here each edge gets its own factor, from its size on screen, its relief and its nearness to the outline. "
             "Both triangles on an edge work out the same one, so they meet exactly.",
     .source = papers::kInstancing,
     .camera = "portrait",
     .settings = "view=wireframe,tess=adaptive,tess-pixels=8",
     .staging = Staging::Split},
    {.title = "Instanced tessellation",
     .text = "With no tessellator at all, each patch is an instance of a pre-cut pattern whose vertices fetch its "
             "corners. New vertices rise out of the coarser surface, so nothing pops.",
     .source = papers::kInstancing,
     .camera = "portrait",
     .settings = "view=wireframe,tess=instanced,tess-pixels=8",
     .staging = Staging::Split},
    {.title = "Skin once, and compress",
     .text = "A pre-pass skins each vertex of the cage once and packs it into 128 bits, normal and tangent included. "
             "Press K to compare that with skinning every tessellated vertex.",
     .source = papers::kTessellation,
     .camera = "portrait",
     .settings = "view=normals,tess=adaptive,skinning=compressed"},
    {.title = "Cracks at UV borders",
     .text = "The two sides of a UV border read different texels of the displacement map, so they part, as the red "
             "pixels show. Press J to average the border texels, and again to give each edge one owner.",
     .source = papers::kTessellation,
     .camera = "portrait",
     .settings = "view=cracks,tess=adaptive,seams=raw"},
    {.title = "Vertices that swim",
     .text = "Sparse vertices undersample a fine displacement map, so the surface bobs as they slide over it. Press M "
             "to give each edge the mip level that suits its factor, and it settles.",
     .source = papers::kAliasing,
     .camera = "portrait",
     .settings = "tess=adaptive,tess-pixels=12,displacement-mips=off",
     .staging = Staging::Face},
    {.title = "Shadows for what moves",
     .text = "The crowd is culled again for each cascade of the shadow maps, and casts with coarser meshes than the "
             "eye sees.",
     .source = papers::kCrowds,
     .camera = "crowd",
     .settings = "view=cascades,shadows=on,world-detail=high",
     .staging = Staging::Above},
    {.title = "No shadow twice",
     .text = "The terrain's light is baked, with the sun kept apart from the sky. A shadow map takes away only that "
             "sunlight, so a character in the mountain's shade adds no second shadow.",
     .source = papers::kCrowds,
     .camera = "overview",
     .settings = "view=sun,shadows=on"},
});

} // namespace

std::span<const GuideStop> guideStops() {
    return kStops;
}

} // namespace froblins::app
