froblins_library(sculpt)
target_link_libraries(froblins_sculpt PUBLIC froblins_content PRIVATE nlohmann_json::nlohmann_json)
# Fused multiply-adds would round differently from one processor to the next, and so change the cage.
target_compile_options(froblins_sculpt PRIVATE -ffp-contract=off -fno-math-errno)

add_executable(froblins-sculpt main.cpp)
target_link_libraries(froblins-sculpt PRIVATE froblins_sculpt CLI11::CLI11)

# Each says `using enum Bone`, which one unit may say only once.
set_source_files_properties(froblin/hide.cpp motion/acting.cpp motion/clips.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
