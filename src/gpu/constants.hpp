#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace froblins::gpu {

/// The value of the specialization constant whose `constant_id` is `id`.
struct Constant {
    /// For a bool, an integer or an enumeration.
    template <typename T>
    Constant(std::uint32_t constantId, T value) : id(constantId), bits(static_cast<std::uint32_t>(value)) {}
    Constant(std::uint32_t constantId, float value) : id(constantId), bits(std::bit_cast<std::uint32_t>(value)) {}

    auto operator<=>(const Constant&) const = default;

    std::uint32_t id;
    std::uint32_t bits;
};

/// Specialization constants, by id. One that a shader uses and that is not here keeps the shader's default.
class Constants {
public:
    Constants() = default;
    Constants(std::initializer_list<Constant> constants);

    /// These and `others`, whose values win.
    Constants with(const Constants& others) const;

    /// Those whose ids are among `ids`.
    Constants only(std::span<const std::uint32_t> ids) const;

    std::span<const Constant> sorted() const { return constants_; }
    auto operator<=>(const Constants&) const = default;

private:
    void set(Constant constant);

    std::vector<Constant> constants_;
};

} // namespace froblins::gpu
