add_executable(render_bench main.cpp dense_mesh.cpp floor.cpp pretessellated.cpp)
froblins_embed_shaders(render_bench shaders/bench)
target_link_libraries(render_bench PRIVATE froblins_app)
