# What `cmake --install` copies, and the packages that `cpack` makes of it.
#
# The program looks for its assets in ../share/froblins from its own folder. So the layout below the prefix is fixed,
# and an installation can be moved as a whole.
install(TARGETS froblins DESTINATION bin)
install(DIRECTORY assets/ DESTINATION share/froblins PATTERN ".*" EXCLUDE)
install(DIRECTORY scenes examples DESTINATION share/froblins PATTERN generator EXCLUDE)
install(FILES README.md DESTINATION share/doc/froblins OPTIONAL)
install(DIRECTORY docs DESTINATION share/doc/froblins)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME froblins)
set(CPACK_PACKAGE_CONTACT "The Froblins project")
set(CPACK_PACKAGE_DESCRIPTION "Simulates and draws crowds of animated characters with Vulkan, as a demo and a benchmark.
Any rigged glTF, FBX or Collada model can take the place of its own character.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_PACKAGE_FILE_NAME "froblins-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS # Whatever the builder's umask
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
# dpkg-shlibdeps finds the libraries that the program links. The rest it loads as it runs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, vulkan-validationlayers")

include(CPack)
