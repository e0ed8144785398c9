# froblins_embed_shaders(TARGET FOLDER): compiles each shader below FOLDER to SPIR-V and links it into TARGET.
#
# With FOLDER shaders/crowd, "crowd_shaders.hpp" declares bin_count.comp as shaders::crowd::bin_count_comp.
# Shaders include by the same paths as C++ does: #include "shaders/common/agent.h".
function(froblins_embed_shaders target folder)
    get_filename_component(space "${folder}" NAME)
    set(patterns comp vert tesc tese frag)
    list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/${folder}/*.")
    file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${patterns})

    set(out "${CMAKE_CURRENT_BINARY_DIR}/${target}_shaders")
    set(declarations "")
    foreach(shader IN LISTS shaders)
        get_filename_component(file "${shader}" NAME)
        string(MAKE_C_IDENTIFIER "${file}" symbol)
        add_custom_command(
            OUTPUT "${out}/${symbol}.inc"
            COMMAND "${GLSLANG}" --quiet --target-env vulkan1.2 "-I${PROJECT_SOURCE_DIR}" -x
                    --depfile "${out}/${symbol}.d" -o "${out}/${symbol}.inc" "${shader}"
            DEPENDS "${shader}"
            DEPFILE "${out}/${symbol}.d"
            COMMENT "Compiling shader ${file}"
            VERBATIM)
        file(CONFIGURE OUTPUT "${out}/${symbol}.cpp" CONTENT [[
#include "gpu/shader.hpp"
namespace froblins::shaders::@space@ {
static const std::uint32_t words[] = {
#include "@symbol@.inc"
};
extern const froblins::gpu::Shader @symbol@{"@file@", words, sizeof(words)};
}
]] @ONLY)
        set_source_files_properties("${out}/${symbol}.cpp" PROPERTIES
            OBJECT_DEPENDS "${out}/${symbol}.inc" SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
        target_sources(${target} PRIVATE "${out}/${symbol}.cpp" "${out}/${symbol}.inc")
        string(APPEND declarations "extern const froblins::gpu::Shader ${symbol};\n")
    endforeach()

    file(CONFIGURE OUTPUT "${out}/${space}_shaders.hpp" CONTENT [[
#pragma once
#include "gpu/shader.hpp"
namespace froblins::shaders::@space@ {
@declarations@}
]] @ONLY)
    target_include_directories(${target} SYSTEM PUBLIC "${out}")
endfunction()
