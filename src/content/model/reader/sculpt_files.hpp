#pragma once

#include <algorithm>
#include <functional>

#include "content/model/model.hpp"

/// Readers for the formats that sculpts and scans come in. Assimp needs over 400 bytes for each of their triangles, and
/// these about 50. They keep positions, UVs and vertex colours, and cut polygons into fans; a dense mesh's normals are
/// as good as its faces'. They throw InputError with a cause but no file name.
namespace froblins::content {

/// `readStandIn` reads a small OBJ as the model's own file would be read, which resolves its materials.
Model readDenseObj(std::string_view text, const std::function<Model(const std::string& text)>& readStandIn);

/// ASCII, or binary in either byte order.
Model readDensePly(std::string_view bytes);

/// ASCII or binary.
Model readDenseStl(std::string_view bytes);

/// Checks a mesh's size, numbers and indices, and puts it whole on the model's root or on its first joint.
void finishDenseMesh(ModelMesh& mesh);

/// A model of that one mesh, with no material.
Model modelOfDenseMesh(ModelMesh mesh, std::string_view format);

/// Takes words and numbers off the front of a text.
class WordReader {
public:
    explicit WordReader(std::string_view text) : rest_(text) {}

    /// Empty at the end.
    std::string_view word() {
        const auto* start = std::find_if_not(rest_.begin(), rest_.end(), isBlank);
        const auto* end = std::find_if(start, rest_.end(), isBlank);
        rest_ = {end, rest_.end()};
        return {start, end};
    }

    /// Nothing if the next word is no number.
    std::optional<double> number();

    std::string_view rest() const { return rest_; }

private:
    static bool isBlank(char letter) { return static_cast<unsigned char>(letter) <= ' '; }

    std::string_view rest_;
};

} // namespace froblins::content
