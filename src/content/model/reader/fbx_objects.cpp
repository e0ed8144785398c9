#include "content/model/reader/fbx_objects.hpp"

#include <algorithm>

namespace froblins::content {
namespace {

/// A property's record holds its name, two names of its type and its flags before its value.
constexpr std::size_t kFirstPropertyValue = 4;

const FbxRecord* findProperty(const FbxObject& object, std::string_view name) {
    for (const FbxRecord* owner : {object.record, object.defaults}) {
        if (owner == nullptr) {
            continue;
        }
        const std::vector<FbxRecord>& properties = (*owner)["Properties70"].children;
        const auto last = std::find_if(properties.rbegin(), properties.rend(), [&](const FbxRecord& property) {
            return property.value(0).bytes == name && property.values.size() > kFirstPropertyValue;
        });
        if (last != properties.rend()) {
            return &*last;
        }
    }
    return nullptr;
}

} // namespace

std::vector<const FbxObject*> FbxObject::sourcesOfType(std::string_view wanted) const {
    std::vector<const FbxObject*> found;
    for (const Link& source : sources) {
        if (source.object->type() == wanted) {
            found.push_back(source.object);
        }
    }
    return found;
}

double FbxObject::number(std::string_view property, double fallback) const {
    const FbxRecord* found = findProperty(*this, property);
    return found != nullptr ? found->value(kFirstPropertyValue).number() : fallback;
}

vec3 FbxObject::vector(std::string_view property, vec3 fallback) const {
    const FbxRecord* found = findProperty(*this, property);
    for (int axis = 0; axis < 3 && found != nullptr; ++axis) {
        fallback[axis] = static_cast<float>(found->value(kFirstPropertyValue + axis).number());
    }
    return fallback;
}

FbxObjects::FbxObjects(std::string bytes) : file_(std::move(bytes)) {
    std::map<std::string_view, const FbxRecord*> templates;
    for (const FbxRecord& definition : file_.root()["Definitions"].children) {
        templates[definition.value(0).bytes] = &definition["PropertyTemplate"];
    }
    for (const FbxRecord& record : file_.root()["Objects"].children) {
        objects_[record.value(0).integer()] = {&record, templates[record.name], file_.nameOf(record)};
    }
    objects_.erase(0); // The root, which has no record
    for (const FbxRecord& connection : file_.root()["Connections"].children) {
        const auto source = objects_.find(connection.value(1).integer());
        const auto destination = objects_.find(connection.value(2).integer());
        if (source != objects_.end() && destination != objects_.end()) {
            const std::string_view property = connection.value(0).bytes == "OP" ? connection.value(3).bytes : "";
            destination->second.sources.push_back({&source->second, property});
            source->second.destinations.push_back({&destination->second, property});
        }
    }
}

const FbxObject* FbxObjects::find(std::int64_t id) const {
    const auto found = objects_.find(id);
    return found != objects_.end() ? &found->second : nullptr;
}

std::vector<const FbxObject*> FbxObjects::ofType(std::string_view type) const {
    std::vector<const FbxObject*> found;
    for (const FbxRecord& record : file_.root()["Objects"].children) {
        if (const FbxObject* object = find(record.value(0).integer());
            record.name == type && object != nullptr && object->record == &record) {
            found.push_back(object);
        }
    }
    return found;
}

} // namespace froblins::content
