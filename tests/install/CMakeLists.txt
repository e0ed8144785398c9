foreach(check RunsFromAnotherFolderAfterBeingMoved TheArchiveRunsWhereItIsUnpacked TheDebDeclaresItsDependencies)
    add_test(NAME Install.${check}
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh" ${check} "${PROJECT_BINARY_DIR}" "${CMAKE_COMMAND}"
                "${CMAKE_CPACK_COMMAND}")
    set_tests_properties(Install.${check} PROPERTIES LABELS install TIMEOUT 900 SKIP_RETURN_CODE 77 RESOURCE_LOCK install)
endforeach()
