#include "render/character_kind.hpp"

#include "gpu/table.hpp"
#include "render/tessellation/patch_corners.hpp"

namespace froblins::render {

CharacterKind::CharacterKind(gpu::Device& device, const content::Character& character)
    : model(device, character), contacts(device, character),
      capacities(poolCapacitiesFor(model.uniforms(), device.adapter().limits.maxImageDimension2D)),
      impostors(device, character, model) {
    model.addImpostors(impostors.clips(), impostors.error());
    // A cage too dense for even one place in the near pool is never tessellated.
    const auto corners = capacities.near > 0 ? buildPatchCorners(character) : std::vector<shared::PatchCorner>();
    patchCorners = gpu::uploadTable(device, "patch corners", gpu::bytesOf(corners));
}

} // namespace froblins::render
