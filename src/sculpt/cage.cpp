#include "sculpt/cage.hpp"

#include "content/mesh/decimate.hpp"
#include "sculpt/mesh/polish.hpp"
#include "sculpt/mesh/polygonise.hpp"

namespace froblins::sculpt {

Cage buildCage(std::span<const Piece> pieces) {
    std::vector<content::bake::Shell> shells;
    for (const Piece& piece : pieces) {
        Mesh mesh =
            content::decimate(polygonise(piece.field, piece.gridSpacing), piece.triangleCount, piece.importance);
        polish(mesh, piece.field);
        shells.push_back({mesh, diffuseWeights(mesh, piece.field), content::bake::cutCharts(mesh, piece.chartPlan)});
    }
    return content::bake::unwrap(shells);
}

} // namespace froblins::sculpt
