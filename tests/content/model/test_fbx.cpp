#include "tests/content/model/test_fbx.hpp"

#include <fmt/format.h>

#include <span>

namespace froblins::test {
namespace {

template <typename Numbers>
std::string fbxArray(std::string_view name, const Numbers& numbers) {
    return fmt::format("{}: *{} {{\na: {}\n}}\n", name, numbers.size(), fmt::join(numbers, ","));
}

} // namespace

std::string Fbx::vector(std::string_view name, vec3 value) {
    return fmt::format("P: \"{}\", \"Vector3D\", \"\", \"\",{},{},{}\n", name, value.x, value.y, value.z);
}

std::string Fbx::number(std::string_view name, float value, std::string_view type) {
    return fmt::format("P: \"{}\", \"{}\", \"\", \"\",{}\n", name, type, value);
}

int Fbx::object(std::string_view type, std::string_view name, std::string_view subtype, const std::string& properties,
                const std::string& records) {
    objects_ += fmt::format("{0}: {1}, \"{0}::{2}\", \"{3}\" {{\nProperties70: {{\n{4}}}\n{5}}}\n", type, ++lastId_,
                            name, subtype, properties, records);
    return lastId_;
}

void Fbx::connect(int source, int destination, std::string_view property) {
    connections_ += property.empty() ? fmt::format("C: \"OO\",{},{}\n", source, destination)
                                     : fmt::format("C: \"OP\",{},{}, \"{}\"\n", source, destination, property);
}

int Fbx::node(std::string_view name, int parent, const std::string& properties, std::string_view subtype) {
    const int id = object("Model", name, subtype, properties);
    connect(id, parent);
    return id;
}

int Fbx::triangle(int node, bool shaded) {
    const std::string materials =
        "LayerElementMaterial: 0 {\nMappingInformationType: \"AllSame\"\n"
        "ReferenceInformationType: \"IndexToDirect\"\n" +
        fbxArray("Materials", std::array{0}) +
        "}\nLayer: 0 {\nLayerElement: {\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}\n";
    const int id = object("Geometry", "", "Mesh", "",
                          fbxArray("Vertices", std::array{1, 0, 0, 0, 1, 0, 0, 0, 1}) +
                              fbxArray("PolygonVertexIndex", std::array{0, 1, -3}) + (shaded ? materials : ""));
    connect(id, node);
    return id;
}

void Fbx::skin(int geometry, int bone, const mat4& boneFromMesh, const mat4& fileFromBone) {
    const int deformer = object("Deformer", "", "Skin", "");
    const int cluster = object("Deformer", "", "Cluster", "",
                               fbxArray("Indexes", std::array{0, 1, 2}) + fbxArray("Weights", std::array{1, 1, 1}) +
                                   fbxArray("Transform", std::span(&boneFromMesh[0].x, 16)) +
                                   fbxArray("TransformLink", std::span(&fileFromBone[0].x, 16)));
    connect(deformer, geometry);
    connect(cluster, deformer);
    connect(bone, cluster);
}

void Fbx::addLayer(const std::string& properties) {
    stack_ = stack_ != 0 ? stack_ : object("AnimationStack", "Take", "", "");
    layer_ = object("AnimationLayer", "", "", properties);
    connect(layer_, stack_);
}

void Fbx::animate(int node, std::string_view property, std::string_view axis, const std::vector<vec2>& keys,
                  const std::string& records) {
    if (layer_ == 0) {
        addLayer("");
    }
    std::vector<std::int64_t> ticks;
    std::vector<float> values;
    for (const vec2 key : keys) {
        ticks.push_back(std::llround(key.x * 46'186'158'000.0));
        values.push_back(key.y);
    }
    const int curveNode = object("AnimationCurveNode", "", "", "");
    connect(curveNode, layer_);
    connect(curveNode, node, property);
    connect(
        object("AnimationCurve", "", "", "", fbxArray("KeyTime", ticks) + fbxArray("KeyValueFloat", values) + records),
        curveNode, axis);
}

Path Fbx::save(const TempFolder& folder, const std::string& settings) const {
    return folder.write("model.fbx",
                        fmt::format("; FBX 7.4.0 project file\nFBXHeaderExtension: {{\nFBXVersion: 7400\n}}\n"
                                    "GlobalSettings: {{\nProperties70: {{\n{}}}\n}}\n"
                                    "Objects: {{\n{}}}\nConnections: {{\n{}}}\n",
                                    settings, objects_, connections_));
}

} // namespace froblins::test
