// Lets C++ and GLSL compile the same structs and constants. In C++ they are in froblins::shared.
// Keep to layouts that both agree on: a vec2 on a multiple of 8 bytes, a vec3 or vec4 on a multiple of 16.
#ifndef FROBLINS_SHARED_H
#define FROBLINS_SHARED_H

#ifdef __cplusplus
#include "core/math.hpp"
namespace froblins::shared {
using uint = std::uint32_t;
using glm::mat3x4;
} // namespace froblins::shared
#define SHARED_BEGIN namespace froblins::shared {
#define SHARED_END }
#define SHARED_SIZE(type, bytes) static_assert(sizeof(type) == (bytes));
#define SHARED_CONST inline constexpr
#define SHARED_FUNCTION inline
#else
#define SHARED_BEGIN
#define SHARED_END
#define SHARED_SIZE(type, bytes)
#define SHARED_CONST const
#define SHARED_FUNCTION
const float kPi = 3.14159265358979;
#endif

#endif
