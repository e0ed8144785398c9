#include "content/model/reader/sculpt_files.hpp"

#include <charconv>
#include <cmath>

#include "core/error.hpp"

namespace froblins::content {

std::optional<double> WordReader::number() {
    std::string_view text = word();
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double value = 0.0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

void finishDenseMesh(ModelMesh& mesh) {
    if (mesh.indices.size() / 3 > kMaxModelTriangles) {
        throw InputError("the model has {} triangles, but the limit is {}; decimate it", mesh.indices.size() / 3,
                         kMaxModelTriangles);
    }
    if (std::ranges::any_of(mesh.indices, [&](std::uint32_t index) { return index >= mesh.positions.size(); })) {
        throw InputError("the model is damaged: a face uses a vertex that does not exist");
    }
    if (std::ranges::any_of(mesh.positions,
                            [](vec3 position) { return !std::isfinite(position.x + position.y + position.z); })) {
        throw InputError("the model is damaged: a vertex's position is not a finite number");
    }
    if (const auto fits = [&](std::size_t count) { return count == 0 || count == mesh.positions.size(); };
        !fits(mesh.uvs.size()) || !fits(mesh.colors.size())) {
        throw InputError("the model is damaged: only some of its vertices have UVs or colours");
    }
    for (vec2& uv : mesh.uvs) {
        uv = std::isfinite(uv.x + uv.y) ? uv : vec2(0.0F);
    }
    for (vec3& color : mesh.colors) { // As the files hold them, they are sRGB
        color = std::isfinite(color.r + color.g + color.b) ? glm::pow(glm::clamp(color, 0.0F, 1.0F), vec3(2.2F))
                                                           : vec3(0.0F);
    }
    mesh.joints.resize(1);
    mesh.influences.resize(mesh.positions.size());
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        mesh.influences[vertex] = {.vertex = vertex};
    }
}

Model modelOfDenseMesh(ModelMesh mesh, std::string_view format) {
    if (mesh.indices.empty()) {
        throw InputError("the model has no triangles");
    }
    mesh.name = "sculpt";
    finishDenseMesh(mesh);
    Model model{.format = std::string(format), .nodes = {{.name = mesh.name}}, .materials = {{.isDefault = true}}};
    model.meshes.push_back(std::move(mesh));
    return model;
}

} // namespace froblins::content
