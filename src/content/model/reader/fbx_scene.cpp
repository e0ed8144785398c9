#include "content/model/reader/fbx_scene.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/pose.hpp"
#include "content/model/reader/fbx_clips.hpp"
#include "content/model/reader/fbx_transform.hpp"

namespace froblins::content {
namespace {

ScaleInheritance inheritanceOf(const FbxObject& node) {
    const double type = node.number("InheritType", 0.0);
    return type == 0.0   ? ScaleInheritance::OwnAxes
           : type == 2.0 ? ScaleInheritance::SkipParent
                         : ScaleInheritance::Full;
}

/// A scale that is the same along all axes has one effect whichever axes it is taken along. So most nodes, which
/// inherit along their own axes only because that is FBX's default, can inherit in full, and need no bone for it.
void simplifyInheritance(Model& model) {
    const auto isEven = [](vec3 scale) { return glm::distance(scale, vec3(scale.x)) <= 1e-5F * std::abs(scale.x); };
    std::vector<bool> even;
    even.reserve(model.nodes.size());
    for (const ModelNode& node : model.nodes) {
        even.push_back(isEven(node.scale));
    }
    for (const ModelClip& clip : model.clips) {
        for (const ModelTrack& track : clip.tracks) {
            even[track.node] = even[track.node] && std::ranges::all_of(track.scales, isEven, &Key<vec3>::value);
        }
    }
    for (std::size_t index = 1; index < model.nodes.size(); ++index) {
        ModelNode& node = model.nodes[index];
        if (node.inheritance == ScaleInheritance::OwnAxes && even[node.parent]) {
            node.inheritance = ScaleInheritance::Full;
        }
        even[index] = even[index] && even[node.parent];
    }
}

bool isLodGroup(const FbxObject& node) {
    return node.subtype() == "LodGroup" ||
           std::ranges::any_of(node.sourcesOfType("NodeAttribute"),
                               [](auto* attribute) { return attribute->subtype() == "LodGroup"; });
}

bool isHidden(const FbxObject& node) {
    if (node.number("Visibility", 1.0) == 0.0 || node.number("Show", 1.0) == 0.0) {
        return true;
    }
    return std::ranges::any_of(node.destinations, [](const FbxObject::Link& link) {
        return link.object->subtype() == "DisplayLayer" && link.object->number("Show", 1.0) == 0.0;
    });
}

std::vector<const FbxObject*> morphChannelsOf(const FbxObject* carrier) {
    std::vector<const FbxObject*> channels;
    for (const FbxObject* geometry : carrier != nullptr ? carrier->sourcesOfType("Geometry") : channels) {
        for (const FbxObject* deformer : geometry->sourcesOfType("Deformer")) {
            if (deformer->subtype() == "BlendShape") {
                std::ranges::copy(deformer->sourcesOfType("Deformer"), std::back_inserter(channels));
            }
        }
    }
    return channels;
}

} // namespace

FbxScene::FbxScene(const FbxObjects& objects, const AssimpScene& source) : objects_(objects) {
    for (const aiNode* node : source.nodes) {
        nodes_.push_back(objects.find(FbxValue{FbxValue::kAsciiNumber, node->mName.C_Str()}.integer()));
    }
    for (const FbxObject* carrier : objects.ofType("Model")) {
        for (const FbxObject* geometry : carrier->sourcesOfType("Geometry")) {
            for (const FbxObject* skin : geometry->sourcesOfType("Deformer")) {
                for (const FbxObject* cluster : skin->sourcesOfType("Deformer")) {
                    for (const FbxObject* bone : cluster->sourcesOfType("Model")) {
                        clusters_.try_emplace({carrier, bone}, cluster);
                    }
                }
            }
        }
    }
}

void FbxScene::placeNodes(Model& model) const {
    model.nodes.front().parentFromNode = mat4(1.0F);
    for (std::size_t index = 1; index < nodes_.size(); ++index) {
        if (const FbxObject* object = nodes_[index]) {
            const FbxTransformChain chain(*object);
            ModelNode& node = model.nodes[index];
            node.name = object->name;
            node.parentFromNode = toMatrix(chain.evaluate(chain.restLocal()));
            node.scale = chain.restLocal().scale;
            node.inheritance = inheritanceOf(*object);
            requireFinite(&node.parentFromNode[0].x, 16, "a node's transform");
        }
    }
}

void FbxScene::addClips(Model& model) const {
    std::vector<const FbxObject*> channels;
    for (const ModelMorphTarget& target : model.morphTargets) {
        const std::vector<const FbxObject*> own = morphChannelsOf(nodes_[target.node]);
        channels.push_back(*std::ranges::find(own, target.name, &FbxObject::name));
    }
    model.clips = readFbxClips(objects_, nodes_, channels);
    simplifyInheritance(model);
}

std::optional<ModelMorphTarget> FbxScene::morphTarget(std::uint32_t carrier, std::string_view shape) const {
    for (const FbxObject* channel : morphChannelsOf(nodes_[carrier])) {
        const std::vector<const FbxObject*> shapes = channel->sourcesOfType("Geometry");
        // Some releases of Assimp put the channel's name first.
        if (!shapes.empty() &&
            (shape == shapes.back()->name || shape == fmt::format("{}.{}", channel->name, shapes.back()->name))) {
            return ModelMorphTarget{std::string(channel->name), carrier, fbxRestWeight(*channel)};
        }
    }
    return std::nullopt;
}

std::vector<Omission> FbxScene::omissions(const Model& model) const {
    // In Blender, hiding an object does not hide its children.
    const bool inherits =
        !objects_.file().root()["FBXHeaderExtension"]["Creator"].value(0).bytes.starts_with("Blender");
    std::vector<Omission> omissions(nodes_.size());
    std::vector<bool> hasChild(nodes_.size());
    std::vector<bool> groupsLods(nodes_.size());
    for (std::size_t index = 1; index < nodes_.size(); ++index) {
        const FbxObject* node = nodes_[index];
        const std::uint32_t parent = model.nodes[index].parent;
        if (node == nullptr) {
            continue;
        }
        groupsLods[index] = isLodGroup(*node);
        // The visibility of a LOD group's level tells only how far away the camera was.
        const bool isLevel = groupsLods[parent];
        if (omissions[parent] == Omission::CoarseLod || (isLevel && hasChild[parent])) {
            omissions[index] = Omission::CoarseLod;
        } else if (!isLevel && isHidden(*node)) {
            omissions[index] = Omission::Invisible;
        } else if (isLevel || (inherits && node->number("Visibility Inheritance", 1.0) != 0.0)) {
            omissions[index] = omissions[parent];
        }
        hasChild[parent] = true;
    }
    return omissions;
}

mat4 FbxScene::nodeFromMesh(std::uint32_t carrier) const {
    return nodes_[carrier] != nullptr ? geometricTransform(*nodes_[carrier]) : mat4(1.0F);
}

mat4 FbxScene::boneFromMesh(std::uint32_t carrier, std::uint32_t bone) const {
    mat4 boneFromCarrier(1.0F);
    if (const auto cluster = clusters_.find({nodes_[carrier], nodes_[bone]}); cluster != clusters_.end()) {
        const std::vector<double> numbers = cluster->second->array("Transform");
        for (int at = 0; at < 16 && numbers.size() == 16; ++at) {
            boneFromCarrier[at / 4][at % 4] = static_cast<float>(numbers[at]);
        }
    }
    return boneFromCarrier * nodeFromMesh(carrier);
}

} // namespace froblins::content
