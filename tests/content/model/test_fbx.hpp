#pragma once

#include <string>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {

/// Puts an ASCII FBX file together. Objects are known by their ids; the root's is 0.
class Fbx {
public:
    /// Lines for an object's Properties70, to be joined with +.
    static std::string vector(std::string_view name, vec3 value);
    static std::string number(std::string_view name, float value, std::string_view type = "double");

    int object(std::string_view type, std::string_view name, std::string_view subtype, const std::string& properties,
               const std::string& records = "");
    void connect(int source, int destination, std::string_view property = "");

    int node(std::string_view name, int parent, const std::string& properties = "", std::string_view subtype = "Null");

    /// Gives a node a triangle with its corners 1 along X, Y and Z, and returns the geometry. If `shaded`, it
    /// takes the node's first material.
    int triangle(int node, bool shaded = false);

    /// Binds all of a triangle to one bone.
    void skin(int geometry, int bone, const mat4& boneFromMesh, const mat4& fileFromBone);

    /// Animates one axis, such as "d|X", of a property in the file's one clip. `keys` are seconds and values;
    /// `records` may give their flags and tangents.
    void animate(int node, std::string_view property, std::string_view axis, const std::vector<vec2>& keys,
                 const std::string& records = "");

    /// Later calls to animate() go to a new layer.
    void addLayer(const std::string& properties);

    /// `settings` are the properties of GlobalSettings.
    Path save(const TempFolder& folder, const std::string& settings = "") const;

private:
    int lastId_ = 0;
    int stack_ = 0;
    int layer_ = 0;
    std::string objects_;
    std::string connections_;
};

} // namespace froblins::test
