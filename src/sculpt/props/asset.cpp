#include "sculpt/props/asset.hpp"

#include <numeric>

#include "content/bake/gltf_builder.hpp"
#include "content/props/prop_files.hpp"
#include "core/log.hpp"
#include "sculpt/output_folder.hpp"
#include "sculpt/props/coarse_meshes.hpp"

namespace froblins::sculpt::props {
namespace {

using namespace content::props;
using content::bake::GltfBuilder;
using Json = nlohmann::json;

constexpr int kJpegQuality = 91;

std::vector<std::string> propFileNames() {
    std::vector<std::string> names{kPropModelsFile, kPropBufferFile};
    for (std::size_t atlas = 0; atlas < kAtlasNames.size(); ++atlas) {
        const AtlasFiles files = filesOfAtlas(atlas);
        names.insert(names.end(), {files.color, files.normals, files.surface, files.light});
        if (atlas < kDisplacedAtlases) {
            names.push_back(files.displacement);
        }
    }
    return names;
}

/// Half the size, and only as many bits as matter, so that it compresses well.
content::GreyImage compactDisplacement(const content::GreyImage& map) {
    constexpr int kStep = 128; // Under a millimetre
    content::GreyImage half(map.width() / 2, map.height() / 2);
    for (int y = 0; y < half.height(); ++y) {
        for (int x = 0; x < half.width(); ++x) {
            const int sum =
                map(2 * x, 2 * y) + map(2 * x + 1, 2 * y) + map(2 * x, 2 * y + 1) + map(2 * x + 1, 2 * y + 1);
            half(x, y) = static_cast<std::uint16_t>(sum / (4 * kStep) * kStep);
        }
    }
    return half;
}

void writeMaps(OutputFolder& folder, const Atlas& atlas, std::size_t index) {
    const AtlasFiles files = filesOfAtlas(index);
    folder.write(files.color, content::encodeJpeg(atlas.color, kJpegQuality));
    folder.write(files.normals, content::encodeJpeg(atlas.normals, kJpegQuality));
    folder.write(files.surface, content::encodeJpeg(content::halved(atlas.surface), kJpegQuality));
    folder.write(files.light, content::encodePng(content::halved(atlas.light)));
    if (index < kDisplacedAtlases) {
        folder.write(files.displacement, content::encodePng(compactDisplacement(atlas.displacement)));
    }
}

/// Writes the models as glTF whose vertices are PropVertex, byte for byte.
class PropEncoder {
public:
    PropEncoder() {
        for (std::size_t atlas = 0; atlas < kAtlasNames.size(); ++atlas) {
            const AtlasFiles files = filesOfAtlas(atlas);
            builder_.addMaterial(kAtlasNames.at(atlas), files.color, files.normals, files.surface);
        }
        json_["extensionsUsed"] = json_["extensionsRequired"] = {"KHR_mesh_quantization"};
        json_["scene"] = 0;
    }

    /// The scene shows the finest meshes in a row.
    void add(const Assembly& model, std::span<const Surface> lods) {
        constexpr float kRowSpacing = 9; // Metres
        Json node{{"name", model.name},
                  {"translation", {kRowSpacing * static_cast<float>(json_["nodes"].size()), 0, 0}},
                  {"scale", {model.footprint, model.footprint, model.footprint}}};
        for (const Surface& lod : lods) {
            node["extras"]["lods"].push_back(addMesh(lod, model.footprint));
        }
        node["mesh"] = node["extras"]["lods"][0];
        for (const auto& [key, mark] : {std::pair{"lamp", model.lamp}, {"chimney", model.chimney}}) {
            if (mark) {
                const vec3 at = *mark / model.footprint;
                node["extras"][key] = {at.x, at.y, at.z};
            }
        }
        json_["scenes"][0]["nodes"].push_back(json_["nodes"].size());
        json_["nodes"].push_back(node);
    }

    content::bake::GltfBytes finish() { return builder_.finish(kPropBufferFile); }

private:
    Json addVertices(const Surface& surface, float footprint) {
        using Component = GltfBuilder::Component;
        std::vector<PropVertex> vertices;
        Box box;
        for (PropPoint point : surface.points) {
            point.position /= footprint;
            point.relief = point.relief > 0 ? std::max(point.relief / footprint, 0.01F) : 0;
            box.include(point.position);
            vertices.push_back(pack(point));
        }
        const std::size_t view = builder_.addInterleaved(vertices);
        const auto attribute = [&](std::size_t offset, const char* type, Component component) {
            return builder_.addAttribute(view, offset, vertices.size(), type, component);
        };
        Json attributes{{"POSITION", attribute(offsetof(PropVertex, position), "VEC3", Component::Float)},
                        {"NORMAL", attribute(offsetof(PropVertex, normal), "VEC3", Component::SignedByte)},
                        {"TANGENT", attribute(offsetof(PropVertex, tangent), "VEC4", Component::SignedByte)},
                        {"TEXCOORD_0", attribute(offsetof(PropVertex, uv), "VEC2", Component::Short)},
                        {"COLOR_0", attribute(offsetof(PropVertex, paint), "VEC4", Component::Byte)},
                        {"_FINISH", attribute(offsetof(PropVertex, finish), "VEC4", Component::Byte)}};
        builder_.bound(attributes["POSITION"], box);
        return attributes;
    }

    /// A primitive for each atlas, with the displaced ones first.
    std::size_t addMesh(const Surface& surface, float footprint) {
        std::map<std::pair<bool, std::uint32_t>, std::vector<std::uint16_t>> groups;
        for (const Triangle& triangle : surface.triangles) {
            const PropPoint& point = surface.points[triangle[0]];
            std::vector<std::uint16_t>& indices = groups[{point.relief == 0, point.layer}];
            indices.insert(indices.end(), triangle.begin(), triangle.end());
        }
        Json mesh;
        const Json attributes = addVertices(surface, footprint);
        for (const auto& [key, indices] : groups) {
            mesh["primitives"].push_back(
                {{"attributes", attributes},
                 {"material", key.second},
                 {"indices", builder_.addAccessor(indices, "SCALAR", GltfBuilder::Target::Indices,
                                                  GltfBuilder::Component::Short)}});
        }
        json_["meshes"].push_back(mesh);
        return json_["meshes"].size() - 1;
    }

    GltfBuilder builder_{"froblins-sculpt"};
    Json& json_ = builder_.json();
};

/// The whole model, and then its coarse meshes, which are the next of `skins`.
std::vector<Surface> lodsOf(const Assembly& model, std::span<const Surface>& skins) {
    std::vector<Surface> lods{model.surface};
    if (model.coarseCounts[0] > 0) {
        lods.insert(lods.end(), skins.begin(), skins.begin() + std::ssize(model.coarseCounts));
        skins = skins.subspan(model.coarseCounts.size());
        std::vector<bool> isFringe(model.dressings.size());
        std::transform(model.dressings.begin(), model.dressings.end(), isFringe.begin(),
                       std::mem_fn(&Dressing::isFringe));
        lods[1].append(model.surface.filtered(isFringe));
    }
    return lods;
}

} // namespace

void writeProps(const Path& path, int mapSize) {
    OutputFolder folder(path, propFileNames());
    std::vector<Atlas> atlases;
    Kit kit;
    for (const std::vector<Piece>& pieces : {stonePieces(), townPieces(), growthPieces()}) {
        log::info("Sculpting and baking {} pieces of {}", pieces.size(), kAtlasNames.at(atlases.size()));
        const Atlas& atlas = atlases.emplace_back(bakePieces(pieces, count32(atlases), mapSize));
        for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
            kit[pieces[piece].name] = atlas.meshes[piece];
        }
    }

    std::vector<Assembly> models = townModels(kit);
    std::ranges::move(natureModels(kit), std::back_inserter(models));
    log::info("Putting {} models together, and baking their coarse meshes", models.size());
    std::ranges::for_each(models, lightAndTrim);
    atlases.push_back(bakeCoarseMeshes(models, atlases, mapSize));

    PropEncoder encoder;
    std::span<const Surface> skins = atlases.back().meshes;
    for (const Assembly& model : models) {
        encoder.add(model, lodsOf(model, skins));
    }
    for (const char* piece : {kGhostModel, kWallFaceModel, kWallTopModel}) {
        encoder.add({.name = piece}, {&kit.at(piece), 1});
    }
    const content::bake::GltfBytes gltf = encoder.finish();
    folder.write(kPropModelsFile, gltf.document);
    folder.write(kPropBufferFile, gltf.buffer);
    for (std::size_t atlas = 0; atlas < atlases.size(); ++atlas) {
        writeMaps(folder, atlases[atlas], atlas);
    }
    folder.commit();
    log::info("Wrote {}", (path / kPropModelsFile).string());
}

} // namespace froblins::sculpt::props
