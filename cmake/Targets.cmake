# Include paths, warnings and sanitizers for all of the project's code.
add_library(froblins_options INTERFACE)
target_include_directories(froblins_options INTERFACE "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}")
target_compile_options(froblins_options INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
    -Wno-missing-field-initializers # designated initialisers leave the rest zero on purpose
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> # GCC 12 reports false overlaps inside std::string
    $<$<BOOL:${FROBLINS_WERROR}>:-Werror>)
if(FROBLINS_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(froblins_options INTERFACE ${sanitizers} -O1 -g1 -fno-omit-frame-pointer)
    target_link_options(froblins_options INTERFACE ${sanitizers})
endif()

# Parsing these is half the cost of a typical source file.
set(FROBLINS_COMMON_HEADERS
    <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <optional> <span> <string> <vector>
    <fmt/core.h> "${PROJECT_SOURCE_DIR}/src/core/math.hpp")

# froblins_library(NAME): the library froblins_NAME, from every source below the current folder but main.cpp.
function(froblins_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(froblins_${name} STATIC ${sources})
    target_link_libraries(froblins_${name} PUBLIC froblins_options)
    target_precompile_headers(froblins_${name} PRIVATE ${FROBLINS_COMMON_HEADERS})
endfunction()
