#include "content/bake/source.hpp"

#include <numeric>
#include <set>

#include "content/model/texture_files.hpp"
#include "content/model/udim.hpp"

namespace froblins::content::bake {

Source prepareSource(Model model, const Path& file, Notes& notes) {
    Source source{.file = file};
    // The material table would make flat colours of the paint, or clay of the white under it.
    for (ModelMesh& mesh : model.meshes) {
        ModelMaterial material = model.materials[mesh.material];
        source.paint.push_back(isPainted(mesh, material) ? std::move(mesh.colors) : std::vector<vec3>());
        mesh.colors = {};
        if (!source.paint.back().empty()) {
            material.isDefault = false;
            material.isUnderPaint = true;
            mesh.material = count32(model.materials);
            model.materials.push_back(material);
        }
    }
    std::vector<std::uint32_t> clips(model.clips.size());
    std::iota(clips.begin(), clips.end(), 0U);
    source.rig = buildRig(model, clips, notes, Joints::All);
    source.materials = buildMaterialTable(model, file, notes);
    splitUdimTiles(model, source.materials, file, notes);
    for (const std::string& warning : std::set(model.warnings.begin(), model.warnings.end())) {
        notes.warn("reading", file, warning);
    }
    model.warnings.clear();
    fetchTextures(model, source.materials, file, notes);
    source.model = std::move(model);
    return source;
}

} // namespace froblins::content::bake
