#pragma once

#include <map>
#include <vector>

#include "content/model/reader/fbx_file.hpp"
#include "core/math.hpp"

namespace froblins::content {

/// A node, a deformer, a curve or anything else in an FBX file's Objects.
struct FbxObject {
    struct Link {
        const FbxObject* object = nullptr;
        std::string_view property; ///< Of the connection's destination; empty if that is the whole object
    };

    const FbxRecord* record = nullptr;
    const FbxRecord* defaults = nullptr; ///< The file's template for objects of its type
    std::string_view name;
    std::vector<Link> sources;      ///< What is connected to it, in the file's order
    std::vector<Link> destinations; ///< What it is connected to

    std::string_view type() const { return record->name; }
    std::string_view subtype() const { return record->value(2).bytes; }

    std::vector<const FbxObject*> sourcesOfType(std::string_view wanted) const;

    /// A property's value: its own, or else the template's, or else `fallback`.
    double number(std::string_view property, double fallback) const;
    vec3 vector(std::string_view property, vec3 fallback) const;

    /// The array in one of its records; empty if there is none.
    std::vector<double> array(std::string_view recordName) const { return (*record)[recordName].value(0).numbers(); }
};

/// The objects of an FBX file and their connections.
class FbxObjects {
public:
    /// Throws InputError as FbxFile does.
    explicit FbxObjects(std::string bytes);

    const FbxFile& file() const { return file_; }

    /// Null if no object has that id.
    const FbxObject* find(std::int64_t id) const;

    /// In the file's order.
    std::vector<const FbxObject*> ofType(std::string_view type) const;

private:
    FbxFile file_;
    std::map<std::int64_t, FbxObject> objects_;
};

} // namespace froblins::content
