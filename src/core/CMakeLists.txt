froblins_library(core)
target_link_libraries(froblins_core PUBLIC fmt::fmt glm::glm Threads::Threads)
target_compile_definitions(froblins_core PUBLIC GLM_FORCE_DEPTH_ZERO_TO_ONE)
