# Not a test itself: scripts/platforms builds it on each platform, to compare them.
add_executable(model_poses model_poses.cpp)
target_link_libraries(model_poses PRIVATE froblins_content assimp::assimp)
